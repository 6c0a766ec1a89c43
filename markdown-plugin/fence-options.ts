import { pathFault } from '../protocol/files.ts';
import { LINE_RANGES } from '../project/embed/line-ranges.ts';
import { CHOICES, heightOf } from '../project/embed/options.ts';

/** The options written after a code fence's language. An option with no value maps to the empty string. */
export type FenceOptions = Map<string, string>;

export function parseFenceOptions(meta: string): FenceOptions {
  const options: FenceOptions = new Map();
  const token = /\{([\d\s,-]+)\}|([^\s="']+)(?:=(?:"([^"]*)"|'([^']*)'|(\S*)))?|"[^"]*"|'[^']*'/g;
  for (const [, lines, name, ...values] of meta.matchAll(token)) {
    if (lines) options.set('highlight', lines);
    else if (name) options.set(name, values.find((value) => value !== undefined) ?? '');
  }
  return options;
}

/** Options of one file, which become `data-` attributes of its `<pre>`. */
export const FILE_OPTIONS = ['file', 'highlight', 'hidden', 'readonly'];

/** Options of the whole embed, which become its attributes. */
export const EMBED_OPTIONS = ['open', 'path', 'layout', 'height', 'theme', 'loading', 'strict', 'astro', 'label'];

/** Says what is wrong with an option, or returns nothing if it is valid. */
export function optionFault(name: string, value: string): string | undefined {
  const known = [...FILE_OPTIONS, ...EMBED_OPTIONS];
  if (!known.includes(name)) return `is not an option. The options are ${known.join(', ')}`;
  if (name in CHOICES) {
    const choices: readonly string[] = CHOICES[name as keyof typeof CHOICES];
    if (!choices.includes(value)) return `must be one of ${choices.join(', ')}`;
  }
  if (name === 'file') return pathFault(value);
  if (name === 'astro' && !value) return 'must be a release, such as astro=7.2.3';
  if (name === 'path' && !value.startsWith('/')) return 'must start with "/"';
  if (name === 'highlight' && !LINE_RANGES.test(value)) return 'must be lines such as "2-4,7"';
  if (name === 'height' && !/^[\d.]+[a-z]+$/.test(heightOf(value))) return 'must be a length such as 300 or 20rem';
}
