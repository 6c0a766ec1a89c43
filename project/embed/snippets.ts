// The HTML or Markdown that embeds a project in another page. `deployment` is the app's address, and `data` is the result of
// `encodeLink`.
import { escapeHtml } from '../../protocol/text.ts';
import { CHOICES, DEFAULT_HEIGHT, heightOf, placeholderStyle } from './options.ts';
import { matchesAny } from './file-patterns.ts';
import { firstFile } from '../paths.ts';
import type { Project } from '../project.ts';
import { appLink } from '../sharing.ts';

/** The attributes of an embed that Share offers. An empty value means the default. */
export type EmbedOptions = Partial<
  Record<
    | keyof typeof CHOICES
    | 'open'
    | 'path'
    | 'height'
    | 'highlight'
    | 'hidden-files'
    | 'readonly-files'
    | 'label'
    | 'strict',
    string
  >
>;

const DEFAULTS: EmbedOptions = {
  layout: CHOICES.layout[0],
  theme: CHOICES.theme[0],
  loading: CHOICES.loading[0],
  height: String(parseInt(DEFAULT_HEIGHT)),
};

/** The options that differ from their defaults, as pairs of an attribute's name and value. */
const chosenOptions = (options: EmbedOptions): [string, string][] =>
  Object.entries(options).filter(([name, value]) => value && value !== DEFAULTS[name as keyof EmbedOptions]);

const attributes = (pairs: [string, string][]) =>
  pairs.map(([name, value]) => `${name}="${escapeHtml(value)}"`).join(' ');

/** The options come before the link, so that they can be read without scrolling past it. */
export function elementSnippet(deployment: URL, data: string, options: EmbedOptions = {}): string {
  const all = attributes([
    ...chosenOptions(options),
    ['link', appLink(deployment, data)],
    ['style', placeholderStyle(options.height || undefined)],
  ]);
  return `<script type="module" src="${escapeHtml(`${deployment.href}orrery.js`)}"></script>
<orrery-playground ${all}></orrery-playground>`;
}

/** The page fills its frame, so its height and its name are those of the frame. */
function embedAddress(deployment: URL, data: string, options: EmbedOptions = {}): string {
  const query = String(new URLSearchParams(chosenOptions({ ...options, height: '', label: '' })));
  return `${deployment.href}embed.html${query && `?${query}`}#${data}`;
}

export function iframeSnippet(deployment: URL, data: string, title: string, options: EmbedOptions = {}): string {
  const all = attributes([
    ['title', options.label || title],
    ['loading', 'lazy'],
    ['style', `width: 100%; height: ${heightOf(options.height || DEFAULT_HEIGHT)}; border: 0`],
    ['src', embedAddress(deployment, data, options)],
  ]);
  return `<iframe ${all}></iframe>`;
}

/** A fence's option, in quotes if it needs them. Markdown takes one of the two backslashes before an inner quote. */
const fenceOption = ([name, value]: [string, string]) =>
  name === 'strict' ? name : `${name}=${/^[\w./-]+$/.test(value) ? value : `"${value.replaceAll('"', '\\\\"')}"`}`;

/** Code fences for the Markdown plugin. They cannot hold binary files, which are named in `leftOut`. */
export function markdownSnippet(project: Project, options: EmbedOptions = {}): { text: string; leftOut: string[] } {
  const { files, path, strict, astro, engine } = project;
  const { 'hidden-files': hidden = '', 'readonly-files': readonly = '', highlight = '', open, ...others } = options;
  const isListed = (list: string, file: string) => matchesAny(list.split(/\s*,\s*/).filter(Boolean), file);
  const texts = Object.keys(files).filter((file) => typeof files[file] === 'string');
  const shown = texts.filter((file) => !isListed(hidden, file));
  const first = [open, project.open, firstFile(shown), texts[0]].find((file) => file && texts.includes(file));
  const given = Object.fromEntries(chosenOptions(others));
  const own = { path: path === '/' ? '' : path, strict: strict && 'on', astro, engine, ...given };
  const embedOptions = Object.entries(own).filter((pair): pair is [string, string] => Boolean(pair[1]));
  const fences = [...new Set([first ?? [], texts].flat())].map((file) => {
    const code = (files[file] as string).replace(/\r?\n$/, '');
    const lines = highlight.split(';').flatMap((entry) => {
      const [, name = first, ranges] = /^\s*(?:(.*):)?(.*)$/.exec(entry)!;
      return name === file && ranges.trim() ? `{${ranges.trim()}}` : [];
    });
    const meta = [
      /\.(\w+)$/.exec(file)?.[1] ?? 'text',
      ...(file === first ? ['playground', ...embedOptions.map(fenceOption)] : []),
      fenceOption(['file', file]),
      ...(isListed(hidden, file) ? ['hidden'] : []),
      ...(isListed(readonly, file) ? ['readonly'] : []),
      ...lines,
    ].join(' ');
    // A fence must be longer than any in its code, and one of backticks cannot have a backtick in its options.
    const mark = meta.includes('`') ? '~' : '`';
    const longest = (code.match(/`+|~+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    return `${mark.repeat(longest + 1)}${meta}\n${code}\n${mark.repeat(longest + 1)}\n`;
  });
  return { text: fences.join('\n'), leftOut: Object.keys(files).filter((file) => !texts.includes(file)) };
}
