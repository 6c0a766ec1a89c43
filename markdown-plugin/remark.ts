import type { Nodes, Root } from 'mdast';
import { embedRenderer, type OrreryMarkdownOptions } from './embed-nodes.ts';
import { findEmbeds, type Embed } from './find-embeds.ts';
import { embedStorer } from './stored-pages.ts';

/** Finds the embeds below a node, each with the list of nodes that its fences are in. */
function embedsIn(node: Nodes, source: string): { embed: Embed; siblings: unknown[] }[] {
  if (!('children' in node)) return [];
  return [
    ...node.children.flatMap((child) => embedsIn(child, source)),
    ...findEmbeds(node.children, source).map((embed) => ({ embed, siblings: node.children })),
  ];
}

/** The plugin for the unified processor. Use it as `unified({ remarkPlugins: [[remarkOrrery, options]] })`. */
export function remarkOrrery(options: OrreryMarkdownOptions = {}) {
  const store = embedStorer(options);
  // It is asynchronous only if it stores pages, so that `processSync` works otherwise.
  return (tree: Root, file: { path?: string }): void | Promise<void> => {
    const source = file.path ?? 'Markdown';
    const found = embedsIn(tree, source);
    const render = embedRenderer(options);
    function replace() {
      for (const { embed, siblings } of found) {
        siblings.splice(siblings.indexOf(embed.fences[0]), embed.fences.length, ...render(embed));
      }
    }
    return options.storePages ? Promise.all(found.map(({ embed }) => store(embed, source))).then(replace) : replace();
  };
}
