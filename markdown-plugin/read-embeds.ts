import type { Code, Nodes, Root } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { mdxFromMarkdown } from 'mdast-util-mdx';
import { mdxjs } from 'micromark-extension-mdxjs';
import { FenceError, groupFences, filesOf, readEmbed, type Fence } from './find-embeds.ts';
import type { Files } from '../protocol/files.ts';
import { splitFrontmatter } from '../protocol/frontmatter.ts';
import { readLoosely, readText } from '../headless/text.ts';
import { failed, skipped, type Locate, type Outcome, type Place } from '../headless/outcome.ts';

/** An embed in a Markdown file, as a project that can be run. */
export interface MarkdownEmbed {
  /** Where its first code fence opens. */
  place: Place;
  files: Files;
  /** The attributes that its element gets. */
  options: Record<string, string>;
  locate: Locate;
}

const lineOf = (node: Pick<Fence, 'position'>) => node.position!.start.line;

function parse(file: string, source: string): Root {
  // Frontmatter is replaced by as many empty lines, so that line numbers stay those of the file.
  const end = splitFrontmatter(source)?.end ?? 0;
  const body = source.slice(0, end).replace(/[^\n]/g, '') + source.slice(end);
  return fromMarkdown(
    body,
    /\.mdx$/i.test(file) ? { extensions: [mdxjs()], mdastExtensions: [mdxFromMarkdown()] } : {},
  );
}

function toProject(file: string, fences: Code[]): MarkdownEmbed | Outcome {
  try {
    const embed = readEmbed(fences, file);
    const names = embed.files.map(({ options }) => options.file);
    // The element drops empty lines at the start of a file, so the file's first line is the first one with text.
    const firstLines = fences.map(
      (fence) =>
        lineOf(fence) +
        1 +
        Math.max(
          0,
          fence.value.split('\n').findIndex((line) => line.trim()),
        ),
    );
    return {
      place: { file, line: lineOf(fences[0]) },
      files: filesOf(embed),
      options: embed.options,
      locate({ file: name, line }) {
        const index = names.indexOf(name);
        if (index < 0) return undefined;
        return { file, line: line ? firstLines[index] + line - 1 : lineOf(fences[index]) };
      },
    };
  } catch (error) {
    if (!(error instanceof FenceError)) throw error;
    return failed({ file, line: lineOf(error.fence) }, `In this code fence, ${error.fault}.`);
  }
}

const isElementEmbed = (node: Nodes) =>
  node.type === 'html'
    ? /<orrery-playground[\s>]/i.test(node.value.replace(/<!--.*?-->/gs, ''))
    : 'name' in node && node.name === 'orrery-playground';

/** Finds the embeds of a Markdown file, in order. One that cannot be run is given as an outcome that says why. */
export function readEmbeds(file: string): (MarkdownEmbed | Outcome)[] {
  if (!readLoosely(file).includes('playground')) return [];
  const source = readText(file);
  let root: Root;
  try {
    root = parse(file, source);
  } catch (error) {
    const { line, message } = error as Error & { line?: number };
    return [failed({ file, line }, `The file is not valid MDX: ${message}`)];
  }
  const found: [line: number, MarkdownEmbed | Outcome][] = [];
  function visit(node: Nodes): void {
    if (isElementEmbed(node)) {
      const line = lineOf(node);
      found.push([line, skipped({ file, line }, `The embed on line ${line} is written as HTML, not as code fences.`)]);
    }
    if (!('children' in node)) return;
    for (const fences of groupFences<Code>(node.children)) found.push([lineOf(fences[0]), toProject(file, fences)]);
    node.children.forEach(visit);
  }
  visit(root);
  return found.sort(([a], [b]) => a - b).map(([, embed]) => embed);
}
