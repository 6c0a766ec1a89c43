// Astro validates a config with Zod, whose translated messages are larger than the rest of it.
// So `z.locales` starts with English alone, and gets the others when project code imports Zod.
type Locales = typeof import('zod/v4/locales');

const receivers: ((locales: Locales) => void)[] = [];

/** The stand-in for Zod's list of locales, which the build writes, registers here. */
export const onLocales = (receive: (locales: Locales) => void): void => void receivers.push(receive);

export async function withLocales<Exports>(exports: Promise<Exports>): Promise<Exports> {
  const [loaded, locales] = await Promise.all([exports, import('zod/v4/locales')]);
  for (const receive of receivers) receive(locales);
  return loaded;
}
