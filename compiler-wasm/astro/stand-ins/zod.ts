// Two parts of Zod arrive later than the code that imports them. The build gives that code a stand-in, whose exports
// are empty until then.

function latePart<Part>(load: () => Promise<Part>) {
  const receivers: ((part: Part) => void)[] = [];
  return {
    /** A stand-in registers here, to fill its exports. */
    onLoad: (receive: (part: Part) => void): void => void receivers.push(receive),
    /** Resolves to `exports` once the part has arrived too. */
    async loadWith<Exports>(exports: Promise<Exports>): Promise<Exports> {
      const [loaded, part] = await Promise.all([exports, load()]);
      for (const receive of receivers) receive(part);
      return loaded;
    },
  };
}

/**
 * Astro's request handler imports the code of actions, which imports Zod to check an action's input. An action can only
 * be defined through `astro:actions`, so Zod is loaded with that module.
 */
export const zodCore = latePart(() => import('zod/v4/core'));

/**
 * Astro validates a config with Zod, whose translated messages are larger than the rest of it. So `z.locales` starts
 * with English alone, and gets the others when project code imports Zod.
 */
export const zodLocales = latePart(() => import('zod/v4/locales'));
