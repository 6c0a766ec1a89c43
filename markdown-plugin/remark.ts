import type { Code, Nodes, Root } from 'mdast';
import { EmbedMaker, whenRendered } from './embed-maker.ts';
import type { ElementNode } from './embed-nodes.ts';
import { groupFences } from './find-embeds.ts';
import type { OrreryMarkdownOptions } from './options.ts';

/** Finds the groups of fences below a node, each with the list of nodes that it is in. */
function groupsIn(node: Nodes): { fences: Code[]; siblings: unknown[] }[] {
  if (!('children' in node)) return [];
  return [
    ...node.children.flatMap(groupsIn),
    ...groupFences<Code>(node.children).map((fences) => ({ fences, siblings: node.children })),
  ];
}

/** Docusaurus swaps a `<pre>` for a component that drops its attributes, unless the `<pre>` was written as JSX. */
function withJsxFiles(node: ElementNode): unknown {
  const { hName, hProperties, hChildren = [] } = node.data;
  if (hName !== 'pre') return { ...node, children: node.children.map(withJsxFiles) };
  const attributes = Object.entries(hProperties).map(([name, value]) =>
    // JSX takes a style only as an object.
    name === 'style' ? { type: 'mdxJsxAttribute', name: 'hidden' } : { type: 'mdxJsxAttribute', name, value },
  );
  // A Markdown text node would lose its indentation.
  const children = [{ type: 'orreryElement', data: { hName: 'span', hChildren }, children: [] }];
  return { type: 'mdxJsxFlowElement', name: hName, attributes, children, data: { _mdxExplicitJsx: true } };
}

/** The plugin for the unified processor. Use it as `unified({ remarkPlugins: [[remarkOrrery, options]] })`. */
export function remarkOrrery(options: OrreryMarkdownOptions = {}) {
  const maker = new EmbedMaker(options);
  return (tree: Root, file: { path?: string; data?: object }): void | Promise<void> => {
    const groups = groupsIn(tree);
    const render = maker.forDocument(file.path ?? 'Markdown');
    const isDocusaurus = 'compilerName' in (file.data ?? {});
    return whenRendered(
      groups.map(({ fences }) => render(fences)),
      (rendered) =>
        groups.forEach(({ fences, siblings }, index) => {
          const nodes = isDocusaurus ? rendered[index].map(withJsxFiles) : rendered[index];
          siblings.splice(siblings.indexOf(fences[0]), fences.length, ...nodes);
        }),
    );
  };
}
