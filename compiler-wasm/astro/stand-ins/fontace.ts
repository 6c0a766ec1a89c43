// `astro/config` imports this font parser, which only a project with fonts should have to download.
import type * as Fontace from 'fontace';

let reader: typeof Fontace | undefined;

export const loadFontReader = async (): Promise<void> => void (reader = await import('fontace'));

export const fontace: typeof Fontace.fontace = (file) => reader!.fontace(file);
