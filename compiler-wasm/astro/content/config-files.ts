const ENDINGS = ['mjs', 'js', 'mts', 'ts'];

const withEndings = (stem: string) => ENDINGS.map((ending) => `${stem}.${ending}`);

/** The files that may define collections, in the order that Astro tries them. `content/config` is from Astro 4. */
export const configCandidates = (srcDir: string): string[] =>
  [`${srcDir}content.config`, `${srcDir}content/config`].flatMap(withEndings);

export const liveConfigCandidates = (srcDir: string): string[] => withEndings(`${srcDir}live.config`);
