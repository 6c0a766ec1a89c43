import { deflateSync, strToU8 } from 'fflate';
import type { FileContent, Files } from '../protocol/files.ts';

/** How well a long text compresses is judged from this much of it. */
const SAMPLE = 50_000;
/** Only this many files are weighed, so that a project of thousands does not freeze the page. */
const MOST = 40;

function weightOf(content: FileContent): number {
  // Images and fonts are compressed already. The link is base64, which takes four characters for three bytes.
  if (typeof content !== 'string' || !content) return Math.round((content.length * 4) / 3);
  const sample = content.slice(0, SAMPLE);
  return Math.round((((deflateSync(strToU8(sample)).length * content.length) / sample.length) * 4) / 3);
}

/** Estimates how many of a link's characters its largest files take, with the heaviest first. */
export const heaviestFiles = (files: Files): [path: string, characters: number][] =>
  Object.entries(files)
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST)
    .map(([path, content]): [string, number] => [path, weightOf(content)])
    .sort(([, a], [, b]) => b - a);
