// `astro/config` imports this font parser, which only a project with fonts should have to download.
import type * as Fontace from 'fontace';

// eslint-disable-next-line no-restricted-syntax -- it holds a library, which is the same for every engine
let reader: typeof Fontace | undefined;

export const loadFontReader = async (): Promise<void> => void (reader = await import('fontace'));

export const fontace: typeof Fontace.fontace = (file) => reader!.fontace(file);
