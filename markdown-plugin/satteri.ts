import { fileURLToPath } from 'node:url';
import type { Code, Parents } from 'mdast';
import { EmbedMaker, whenRendered } from './embed-maker.ts';
import { groupFences } from './find-embeds.ts';
import type { OrreryMarkdownOptions } from './options.ts';

/** The part of Sätteri's visitor context that is used here. */
interface Context {
  readonly fileURL: URL | undefined;
  parent(node: Code): Parents;
  replaceNode(node: Code, replacement: { type: 'orreryElement' }[]): void;
}

/** The plugin for the Sätteri processor. Use it as `satteri({ mdastPlugins: [satteriOrrery(options)] })`. */
export function satteriOrrery(options: OrreryMarkdownOptions = {}) {
  const maker = new EmbedMaker(options);
  // Sätteri calls this once for each document.
  return () => {
    let render: ReturnType<EmbedMaker['forDocument']> | undefined;
    const visited = new Set<Parents>();
    return {
      name: 'orrery',
      code(node: Code, context: Context): void | Promise<void> {
        const parent = context.parent(node);
        if (visited.has(parent)) return;
        visited.add(parent);
        render ??= maker.forDocument(
          context.fileURL?.protocol === 'file:' ? fileURLToPath(context.fileURL) : 'Markdown',
        );
        const groups = groupFences<Code>(parent.children);
        return whenRendered(groups.map(render), (rendered) =>
          groups.forEach((fences, group) =>
            fences.forEach((fence, index) => context.replaceNode(fence, index ? [] : rendered[group])),
          ),
        );
      },
    };
  };
}
