import { fileURLToPath } from 'node:url';
import type { Code, Parents } from 'mdast';
import { embedRenderer, type ElementNode, type OrreryMarkdownOptions } from './embed-nodes.ts';
import { findEmbeds } from './find-embeds.ts';
import { embedStorer } from './stored-pages.ts';

/** The part of Sätteri's visitor context that is used here. */
interface Context {
  readonly fileURL: URL | undefined;
  parent(node: Code): Parents;
  replaceNode(node: Code, replacement: ElementNode[]): void;
}

/** The plugin for the Sätteri processor. Use it as `satteri({ mdastPlugins: [satteriOrrery(options)] })`. */
export function satteriOrrery(options: OrreryMarkdownOptions = {}) {
  const store = embedStorer(options);
  // Sätteri calls this once for each document.
  return () => {
    const render = embedRenderer(options);
    const visited = new Set<Parents>();
    return {
      name: 'orrery',
      code(node: Code, context: Context): void | Promise<void> {
        const parent = context.parent(node);
        if (visited.has(parent)) return;
        visited.add(parent);
        const source = context.fileURL?.protocol === 'file:' ? fileURLToPath(context.fileURL) : 'Markdown';
        const embeds = findEmbeds(parent.children, source);
        function replace() {
          for (const embed of embeds) {
            embed.fences.forEach((fence, index) => context.replaceNode(fence, index ? [] : render(embed)));
          }
        }
        // It is asynchronous only if it stores pages, so that Sätteri's result is not a promise otherwise.
        return options.storePages ? Promise.all(embeds.map((embed) => store(embed, source))).then(replace) : replace();
      },
    };
  };
}
