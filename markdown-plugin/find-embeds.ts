import type { Code } from 'mdast';
import { pathFault, type Files } from '../protocol/files.ts';
import { dedent } from '../protocol/text.ts';
import {
  EMBED_OPTIONS,
  FILE_OPTIONS,
  IGNORED_OPTIONS,
  optionFault,
  parseFenceMeta,
  SWITCHES,
} from './fence-options.ts';
import { markerAttributes } from './markers.ts';

export type Fence = Pick<Code, 'lang' | 'meta' | 'value' | 'position'>;

export interface Embed {
  /** The element's attributes. */
  options: Record<string, string>;
  switches: Partial<Record<(typeof SWITCHES)[number], boolean>>;
  /** There is one file for each fence, in the same order. Its options become `data-` attributes. */
  files: { content: Files[string]; options: Record<string, string> }[];
}

/** An embed's files, as its element will read them from the page. */
export const filesOf = ({ files }: Embed): Files =>
  Object.fromEntries(
    files.map(({ content, options }) => [
      options.file,
      typeof content === 'string' ? dedent(content.replace(/\r\n?/g, '\n')) : content,
    ]),
  );

const MARK = 'playground';
const PAGE_LANGUAGES = ['astro', 'md', 'mdx', 'html'];

/** A mistake in the options of a code fence. `source` names the Markdown file. */
export class FenceError extends Error {
  readonly fence: Fence;
  readonly fault: string;

  constructor(source: string, fence: Fence, fault: string) {
    // The fence is quoted in place of a line number. Astro removes the frontmatter before a plugin runs, so the number
    // would be wrong.
    const opening = ['```' + (fence.lang ?? ''), fence.meta].filter(Boolean).join(' ');
    super(`${source}: in the code fence ${opening}: ${fault}.`);
    this.fence = fence;
    this.fault = fault;
  }
}

/** A title names a file unless it is a caption, such as "Terminal" or "The result". */
function fileInTitle(options: Map<string, string>): string | undefined {
  const title = options.get('title')?.replace(/^\.?\//, '') ?? '';
  if (!/^\S*\.[a-z]\w*$/i.test(title) || pathFault(title) || options.get('frame') === 'terminal') return;
  const isBarePage = options.has(MARK) && !title.includes('/') && PAGE_LANGUAGES.includes(title.split('.').at(-1)!);
  return isBarePage ? `src/pages/${title}` : title;
}

function fileOf({ lang }: Fence, options: Map<string, string>): string | undefined {
  const isPage = options.has(MARK) && PAGE_LANGUAGES.includes(lang ?? '');
  return options.get('file') ?? fileInTitle(options) ?? (isPage ? `src/pages/index.${lang}` : undefined);
}

/** Checks options, and gives the embed those that are not a file's. */
export function applyOptions(embed: Embed, options: Map<string, string>): void {
  for (const [name, value] of options) {
    const fault = optionFault(name, value);
    if (fault) throw new Error(`"${name}" ${fault}`);
    if (EMBED_OPTIONS.includes(name)) embed.options[name] = value;
  }
  for (const name of SWITCHES) if (options.has(name)) embed.switches[name] = options.get(name) === 'true';
}

function addFence(embed: Embed, fence: Fence): void {
  const { options, markers } = parseFenceMeta(fence.meta ?? '');
  const file = fileOf(fence, options);
  if (file === undefined) throw new Error('it is not a page, so name it with file="…" or title="…"');
  if (options.get('title') && options.has(MARK) && !fileInTitle(options)) embed.options.label = options.get('title')!;
  for (const name of [MARK, 'title', ...IGNORED_OPTIONS]) options.delete(name);
  options.set('file', file);
  // `open` with no value means the fence's own file.
  if (options.get('open') === '') options.set('open', file);
  applyOptions(embed, options);
  if (embed.files.some(({ options }) => options.file === file)) throw new Error(`the playground already has ${file}`);
  const own = Object.fromEntries([...options].filter(([name]) => FILE_OPTIONS.includes(name)));
  embed.files.push({ content: fence.value, options: markerAttributes(markers, fence.value, own) });
}

/**
 * Finds the fences of each embed among sibling nodes. A fence marked `playground` starts an embed, and the fences that
 * directly follow it and name a file add that file. A title that repeats one is another version of it, and stays apart.
 */
export function groupFences<Found extends Fence>(siblings: readonly (Found | { type: string })[]): Found[][] {
  const groups: Found[][] = [];
  const names = new Set<string | undefined>();
  let open: Found[] | undefined;
  for (const node of siblings) {
    const fence = node as Found;
    const { options } = parseFenceMeta(fence.meta && 'lang' in fence ? fence.meta : '');
    const file = fileOf(fence, options);
    if (options.has(MARK)) {
      groups.push((open = []));
      names.clear();
    } else if (!options.has('file') && (!file || names.has(file))) open = undefined;
    open?.push(fence);
    names.add(file);
  }
  return groups;
}

/** A project that has no home page starts at its first page. */
export function firstPath({ files }: Embed): string | undefined {
  const routes = files.flatMap(
    ({ options }) => /^src\/pages(\/.+)\.(?:astro|mdx?|html)$/.exec(options.file)?.[1] ?? [],
  );
  if (routes.some((route) => route === '/index' || route.startsWith('/[...'))) return;
  if (files.some(({ options }) => /^(astro\.config|src\/(middleware|fetch|pages\/index))\./.test(options.file))) return;
  return routes.find((route) => !/\[|\/_/.test(route))?.replace(/\/index$/, '');
}

/** Reads one group of fences as an embed. Throws a `FenceError` if an option is wrong. */
export function readEmbed(fences: Fence[], source: string): Embed {
  const embed: Embed = { options: {}, switches: {}, files: [] };
  for (const fence of fences) {
    try {
      addFence(embed, fence);
    } catch (error) {
      throw new FenceError(source, fence, (error as Error).message);
    }
  }
  const { open, path = firstPath(embed) } = embed.options;
  if (path) embed.options.path = path;
  if (open && !embed.files.some((file) => file.options.file === open)) {
    throw new FenceError(source, fences[0], `the playground opens ${open}, which is not one of its files`);
  }
  return embed;
}
