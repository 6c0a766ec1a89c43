import fs from 'node:fs';
import path from 'node:path';
import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { expect, test } from 'vitest';
import { ROOT } from '../../build/target.ts';

const pages = fs.globSync(['*.md', 'docs/**/*.md', 'test/conformance/README.md'], { cwd: ROOT });

/** Pages name a source file from the root, from the engine's folder, or from their own. */
const SOURCE_PATH =
  /^(bench|build|cli|compiler-wasm|docs|headless|markdown-plugin|project|protocol|service-worker|test|web|core|entries|features|server|runner)\/[\w./-]*$/;

/** The feature that CONTRIBUTING.md makes up. */
const INVENTED = /\/toml\//;

const descendants = (node: Nodes): Nodes[] => [node, ...('children' in node ? node.children.flatMap(descendants) : [])];

const nodesOf = (file: string) => descendants(fromMarkdown(fs.readFileSync(file, 'utf8')));

/** The anchor that GitHub gives a heading. */
const anchorOf = (heading: Nodes) =>
  descendants(heading)
    .map((node) => ('value' in node ? node.value : ''))
    .join('')
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

function resolves(url: string, from: string): boolean {
  const [relative, anchor] = url.split('#');
  const file = relative ? path.resolve(path.dirname(from), relative) : from;
  if (!fs.existsSync(file)) return false;
  return !anchor || nodesOf(file).some((node) => node.type === 'heading' && anchorOf(node) === anchor);
}

test.each(pages)('the links and source paths in %s lead somewhere', (page) => {
  const file = path.join(ROOT, page);
  const folders = [ROOT, path.join(ROOT, 'compiler-wasm'), path.dirname(file)];
  const broken = nodesOf(file).flatMap((node) => {
    if ('url' in node) return URL.canParse(node.url) || resolves(node.url, file) ? [] : [node.url];
    if (node.type !== 'inlineCode' || !SOURCE_PATH.test(node.value) || INVENTED.test(node.value)) return [];
    return folders.some((folder) => fs.existsSync(path.join(folder, node.value))) ? [] : [node.value];
  });
  expect(broken).toEqual([]);
});
