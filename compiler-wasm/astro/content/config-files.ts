const ENDINGS = ['mjs', 'js', 'mts', 'ts'];

const withEndings = (stem: string) => ENDINGS.map((ending) => `${stem}.${ending}`);

/** Where collections may be defined, in the order that Astro looks. The second place is the one of Astro 4. */
export const configCandidates = (srcDir: string): string[] =>
  [`${srcDir}content.config`, `${srcDir}content/config`].flatMap(withEndings);

export const liveConfigCandidates = (srcDir: string): string[] => withEndings(`${srcDir}live.config`);
