// What the app and the engine must agree on when a project names its release of Astro.

/** Earlier releases have another dev server, which the seam does not know. */
export const OLDEST_MINOR = '6.4';

export const OLDEST_RELEASE = `${OLDEST_MINOR}.0`;

export const isTarballUrl = (text: string): boolean => /^https?:\/\//i.test(text) && URL.canParse(text);
