import type { Nodes, Root } from 'mdast';
import { embedRenderer, type OrreryMarkdownOptions } from './embed-nodes.ts';
import { findEmbeds } from './find-embeds.ts';

/** The plugin for the unified processor. Use it as `unified({ remarkPlugins: [[remarkOrrery, options]] })`. */
export function remarkOrrery(options: OrreryMarkdownOptions = {}) {
  return (tree: Root, file: { path?: string }): void => {
    const render = embedRenderer(options);
    function visit(node: Nodes) {
      if (!('children' in node)) return;
      const children: unknown[] = node.children;
      node.children.forEach(visit);
      for (const embed of findEmbeds(node.children, file.path ?? 'Markdown')) {
        children.splice(children.indexOf(embed.fences[0]), embed.fences.length, ...render(embed));
      }
    }
    visit(tree);
  };
}
