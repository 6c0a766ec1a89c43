import type { Code, Nodes } from 'mdast';
import { EMBED_OPTIONS, FILE_OPTIONS, optionFault, parseFenceOptions } from './fence-options.ts';

export interface Embed {
  /** The code fences that the embed replaces. */
  fences: Code[];
  options: Record<string, string>;
  /** There is one file for each fence, in the same order. */
  files: { text: string; options: Record<string, string> }[];
}

const MARK = 'playground';
const PAGE_LANGUAGES = ['astro', 'md', 'mdx', 'html'];

/** A mistake in the options of a code fence. `source` names the Markdown file. */
export class FenceError extends Error {
  readonly fence: Code;
  readonly fault: string;

  constructor(source: string, fence: Code, fault: string) {
    // The fence is quoted in place of a line number. Astro removes the frontmatter before a plugin runs, so the number
    // would be wrong.
    const opening = ['```' + (fence.lang ?? ''), fence.meta].filter(Boolean).join(' ');
    super(`${source}: in the code fence ${opening}: ${fault}.`);
    this.fence = fence;
    this.fault = fault;
  }
}

function addFence(embed: Embed, fence: Code, source: string): void {
  const fail = (fault: string) => {
    throw new FenceError(source, fence, fault);
  };
  const options = parseFenceOptions(fence.meta ?? '');
  options.delete(MARK);
  if (!options.has('file')) {
    if (!PAGE_LANGUAGES.includes(fence.lang ?? '')) fail('it is not a page, so name it with file="…"');
    options.set('file', `src/pages/index.${fence.lang}`);
  }
  for (const [name, value] of options) {
    const fault = optionFault(name, value);
    if (fault) fail(`"${name}" ${fault}`);
  }
  if (embed.files.some((file) => file.options.file === options.get('file'))) {
    fail(`the playground already has ${options.get('file')}`);
  }
  const pick = (names: string[]) => Object.fromEntries([...options].filter(([name]) => names.includes(name)));
  // `open` with no value means the fence's own file.
  if (options.get('open') === '') options.set('open', options.get('file')!);
  Object.assign(embed.options, pick(EMBED_OPTIONS));
  embed.files.push({ text: fence.value, options: pick(FILE_OPTIONS) });
}

/**
 * Finds the fences of each embed among sibling nodes. A fence marked `playground` starts an embed, and the fences with a
 * `file` option that directly follow it add their files to that embed.
 */
export function groupFences(siblings: readonly Nodes[]): Code[][] {
  const groups: Code[][] = [];
  let open: Code[] | undefined;
  for (const node of siblings) {
    const options = parseFenceOptions(node.type === 'code' ? (node.meta ?? '') : '');
    if (options.has(MARK)) groups.push((open = []));
    else if (!options.has('file')) open = undefined;
    open?.push(node as Code);
  }
  return groups;
}

/** Reads one group of fences as an embed. Throws a `FenceError` if an option is wrong. */
export function readEmbed(fences: Code[], source: string): Embed {
  const embed: Embed = { fences, options: {}, files: [] };
  for (const fence of fences) addFence(embed, fence, source);
  const { open } = embed.options;
  if (open && !embed.files.some((file) => file.options.file === open)) {
    throw new FenceError(source, fences[0], `the playground opens ${open}, which is not one of its files`);
  }
  return embed;
}

export const findEmbeds = (siblings: readonly Nodes[], source: string): Embed[] =>
  groupFences(siblings).map((fences) => readEmbed(fences, source));
