// Astro's request handler imports the code of actions, which imports Zod to check an action's input. An action can only
// be defined through `astro:actions`, so Zod is loaded with that module.
type Core = typeof import('zod/v4/core');

const receivers: ((core: Core) => void)[] = [];

/** The stand-in for Zod in the code of actions, which the build writes, registers here. */
export const onZodCore = (receive: (core: Core) => void): void => void receivers.push(receive);

export async function withZodCore<Exports>(exports: Promise<Exports>): Promise<Exports> {
  const [loaded, core] = await Promise.all([exports, import('zod/v4/core')]);
  for (const receive of receivers) receive(core);
  return loaded;
}
