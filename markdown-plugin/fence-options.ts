import { pathFault } from '../protocol/files.ts';
import { ANNOTATION_KINDS, type AnnotationKind } from '../project/embed/annotations.ts';
import { LINE_RANGES } from '../project/embed/line-ranges.ts';
import { CHOICES, heightOf } from '../project/embed/options.ts';

/** One of Expressive Code's markers. Its `value` is lines, text to find, or the source of a regular expression. */
export interface Marker {
  kind: AnnotationKind;
  form: 'lines' | 'text' | 'pattern';
  value: string;
}

/** What is written after a code fence's language. An option with no value maps to the empty string. */
export interface FenceMeta {
  options: Map<string, string>;
  markers: Marker[];
}

const delimited = (open: string, close = open) => String.raw`${open}(?:\\.|[^\\${close}])*${close}`;
const QUOTED = `${delimited('"')}|${delimited("'")}`;
const BRACED = String.raw`\{(?:${QUOTED}|[^}])*\}`;
const PATTERN = String.raw`${delimited('/')}(?=\s|$)`;

/** A path may look like a regular expression, so only a marker's value is read as one. */
const TOKEN = new RegExp(
  String.raw`(?:(ins|del|mark|add|rem)=)?(${PATTERN})|(${BRACED}|${QUOTED})|([^\s="'{]+)(?:=(${BRACED}|${QUOTED}|\S*))?`,
  'g',
);

const SYNONYMS: Record<string, string> = { add: 'ins', rem: 'del' };

const isQuoted = (written: string) => /^(["']).*\1$/s.test(written);
const unquoted = (written: string) =>
  isQuoted(written) ? written.slice(1, -1).replaceAll(`\\${written[0]}`, written[0]) : written;

/** Lines may have a label before them, as in `{"A":2-4}`, which is dropped. */
const linesOf = (written: string) => written.replace(new RegExp(String.raw`^\{\s*(?:(?:${QUOTED})\s*:)?|\}$`, 'g'), '');

export function parseFenceMeta(meta: string): FenceMeta {
  const found: FenceMeta = { options: new Map(), markers: [] };
  for (const [, patternName, pattern, bare, optionName, optionValue] of meta.matchAll(TOKEN)) {
    const given = patternName ?? optionName ?? 'mark';
    const name = Object.hasOwn(SYNONYMS, given) ? SYNONYMS[given] : given;
    const written = bare ?? optionValue ?? '';
    const kind = ANNOTATION_KINDS.find((kind) => kind === name);
    if (!kind) found.options.set(name, unquoted(written));
    else if (pattern) found.markers.push({ kind, form: 'pattern', value: pattern.slice(1, -1) });
    else if (kind !== 'collapse' && !written.startsWith('{'))
      found.markers.push({ kind, form: 'text', value: unquoted(written) });
    else found.markers.push({ kind, form: 'lines', value: linesOf(unquoted(written)) });
  }
  return found;
}

/** Options of one file, which become `data-` attributes of its `<pre>`. */
export const FILE_OPTIONS = ['file', 'highlight', 'hidden', 'readonly'];

/** Options of the whole embed, which become its attributes. */
export const EMBED_OPTIONS = [
  ...['open', 'path', 'layout', 'height', 'theme', 'loading'],
  ...['strict', 'astro', 'engine', 'label'],
];

/** Options of the plugin that one embed can set for itself. */
export const SWITCHES = ['baseStyle', 'storePages'] as const;

/** Options of Expressive Code, its official plugins and Docusaurus, which mean nothing to an embed. */
export const IGNORED_OPTIONS = [
  ...['frame', 'lang', 'wrap', 'preserveIndent', 'hangingIndent', 'useDiffSyntax', 'showLineNumbers'],
  ...['startLineNumber', 'collapseStyle', 'collapsePreserveIndent'],
];

const VALUES: Record<string, readonly string[]> = {
  ...CHOICES,
  engine: ['fast', 'exact'],
  ...Object.fromEntries(SWITCHES.map((name) => [name, ['true', 'false']])),
};

/** Says what is wrong with an option, or returns nothing if it is valid. */
export function optionFault(name: string, value: string): string | undefined {
  const known = [...FILE_OPTIONS, ...EMBED_OPTIONS, ...SWITCHES];
  if (!known.includes(name)) {
    return `is not an option. The options are ${[...known, 'title', ...ANNOTATION_KINDS].join(', ')}`;
  }
  if (VALUES[name]?.includes(value) === false) return `must be one of ${VALUES[name].join(', ')}`;
  if (name === 'file') return pathFault(value);
  if (name === 'astro' && !value) return 'must be a release, such as astro=7.2.3';
  if (name === 'path' && !value.startsWith('/')) return 'must start with "/"';
  if (name === 'highlight' && !LINE_RANGES.test(value)) return 'must be lines such as "2-4,7"';
  if (name === 'height' && !/^[\d.]+[a-z]+$/.test(heightOf(value))) return 'must be a length such as 300 or 20rem';
}
