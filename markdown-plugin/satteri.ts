import type { Code, Parents } from 'mdast';
import { embedRenderer, type ElementNode, type OrreryMarkdownOptions } from './embed-nodes.ts';
import { findEmbeds } from './find-embeds.ts';

/** The part of Sätteri's visitor context that is used here. */
interface Context {
  readonly fileURL: URL | undefined;
  parent(node: Code): Parents;
  replaceNode(node: Code, replacement: ElementNode[]): void;
}

/** The plugin for the Sätteri processor. Use it as `satteri({ mdastPlugins: [satteriOrrery(options)] })`. */
export function satteriOrrery(options: OrreryMarkdownOptions = {}) {
  // Sätteri calls this once for each document.
  return () => {
    const render = embedRenderer(options);
    const visited = new Set<Parents>();
    return {
      name: 'orrery',
      code(node: Code, context: Context): void {
        const parent = context.parent(node);
        if (visited.has(parent)) return;
        visited.add(parent);
        const source = context.fileURL ? decodeURIComponent(context.fileURL.pathname) : 'Markdown';
        for (const embed of findEmbeds(parent.children, source)) {
          embed.fences.forEach((fence, index) => context.replaceNode(fence, index ? [] : render(embed)));
        }
      },
    };
  };
}
