import type { Code, Nodes } from 'mdast';
import { EMBED_OPTIONS, FILE_OPTIONS, optionFault, parseFenceOptions, type FenceOptions } from './fence-options.ts';

export interface Embed {
  /** The code fences that the embed replaces. */
  fences: Code[];
  options: Record<string, string>;
  files: { text: string; options: Record<string, string> }[];
}

const MARK = 'playground';
const PAGE_LANGUAGES = ['astro', 'md', 'mdx', 'html'];

function addFence(embed: Embed, fence: Code, options: FenceOptions, source: string): void {
  const fail = (cause: string) => {
    // The fence is quoted in place of a line number. Astro has removed the frontmatter by now, so the number would be
    // wrong.
    const opening = ['```' + (fence.lang ?? ''), fence.meta].filter(Boolean).join(' ');
    throw new Error(`${source}: in the code fence ${opening}: ${cause}.`);
  };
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
  embed.fences.push(fence);
}

/**
 * Finds the embeds among sibling nodes. A fence marked `playground` starts an embed, and the fences with a `file`
 * option that directly follow it add their files to that embed.
 */
export function findEmbeds(siblings: readonly Nodes[], source: string): Embed[] {
  const embeds: Embed[] = [];
  let open: Embed | undefined;
  for (const node of siblings) {
    const options = parseFenceOptions(node.type === 'code' ? (node.meta ?? '') : '');
    if (options.delete(MARK)) embeds.push((open = { fences: [], options: {}, files: [] }));
    else if (!options.has('file')) open = undefined;
    if (open) addFence(open, node as Code, options, source);
  }
  for (const { options, files } of embeds) {
    if (options.open && !files.some((file) => file.options.file === options.open)) {
      throw new Error(`${source}: a playground opens ${options.open}, which is not one of its files.`);
    }
  }
  return embeds;
}
