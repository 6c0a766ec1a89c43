import type { FileSystem } from '../files/file-system.ts';
import { ROOT } from '../files/paths.ts';
import { placeAt, type Place } from './project-error.ts';

const HOLDS_SCRIPTS = /\.(astro|html|mdx?)$/;

/** Finds an inline script by its text, which is the same as in its file unless `define:vars` has added to it. */
export function placeInline(files: FileSystem, script: string, offset: number): Place | undefined {
  const lineStart = script.lastIndexOf('\n', offset - 1) + 1;
  const line = script
    .slice(lineStart)
    .split('\n', 1)[0]
    .replace(/\}\)\(\);$/, '')
    .trimEnd();
  const holders = [...files.walk(ROOT)].filter((file) => HOLDS_SCRIPTS.test(file));
  for (const [needle, within] of [
    [script, offset],
    [line, offset - lineStart],
  ] as const) {
    for (const file of needle.trim() ? holders : []) {
      const text = files.text(file)!.replaceAll('\r\n', '\n');
      const at = text.indexOf(needle);
      if (at >= 0) return placeAt(file, text, at + within);
    }
  }
}
