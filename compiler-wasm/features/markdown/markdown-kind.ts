// A Markdown file as a module: its data as exports, and a component that renders it.
import { AstroError, AstroErrorData } from '../../astro/errors.ts';
import { getFileInfo } from '../../astro/file-url.ts';
import { loadMarkdownHelpers } from '../../astro/markdown/helpers.ts';
import { pathToUrl } from '../../core/files/paths.ts';
import type { Compile, LoadContext } from '../../core/site/feature.ts';
import { ENTRY_FLAG } from '../../astro/markdown/entry-flag.ts';
import type { Site } from '../../core/site/site.ts';

const quote = JSON.stringify;

type Renderer = Awaited<ReturnType<Site['settings']['config']['markdown']['processor']['createRenderer']>>;

type RenderedMarkdown = Awaited<ReturnType<Renderer['render']>>['metadata'] & { html: string; raw: string };

/** A site has Astro's default settings while its config runs, and its own after that. */
const createRenderers = () => new Map<Site['settings'], Renderer>();

async function rendererOf({ settings, state }: Site): Promise<Renderer> {
  const renderers = state.of(createRenderers);
  if (!renderers.has(settings)) {
    const { processor, syntaxHighlight, shikiConfig, gfm, smartypants } = settings.config.markdown;
    const { image } = settings.config;
    renderers.set(settings, await processor.createRenderer({ image, syntaxHighlight, shikiConfig, gfm, smartypants }));
  }
  return renderers.get(settings)!;
}

/** Runs a file through the processor that the config names. */
async function renderMarkdown({ site, path, text }: LoadContext): Promise<RenderedMarkdown> {
  const { isFrontmatterValid, readFrontmatter } = await loadMarkdownHelpers(site);
  const { content, frontmatter } = readFrontmatter(text(), path);
  const { code, metadata } = await (await rendererOf(site)).render(content, { fileURL: pathToUrl(path), frontmatter });
  if (!isFrontmatterValid(metadata.frontmatter)) throw new AstroError(AstroErrorData.InvalidFrontmatterInjectionError);
  return { ...metadata, html: code, raw: content };
}

/** Returns the code that declares `html()`. */
async function htmlCode({ html, localImagePaths, remoteImagePaths }: RenderedMarkdown, context: LoadContext) {
  if (!localImagePaths.length && !remoteImagePaths.length) return `const html = () => ${quote(html)};`;
  if (context.side === 'server') {
    const images = localImagePaths.map((raw, index) => ({ raw, safeName: String(index) }));
    return (await loadMarkdownHelpers(context.site)).getMarkdownCodeForImages(images, remoteImagePaths, html);
  }
  // Only the server can measure images.
  const module = await context.site.server.import<{ compiledContent(): string }>(context.path, context.path);
  return `const html = () => ${quote(await module.compiledContent())};`;
}

/** Returns the code that declares `Content`. */
async function componentCode({ frontmatter }: RenderedMarkdown, { site, side, path, query }: LoadContext) {
  if (side === 'browser') {
    const message = `Markdown cannot be rendered as a component in the browser. Use compiledContent() of "${path}".`;
    return `export const Content = () => { throw new Error(${quote(message)}); };`;
  }
  const runtime = `import { createComponent, maybeRenderHead, render, renderComponent, spreadAttributes, unescapeHTML }
    from 'astro/runtime/server/index.js';`;
  if (!frontmatter.layout || query.has(ENTRY_FLAG)) {
    const charset = (await loadMarkdownHelpers(site)).isPage(path) ? '<meta charset="utf-8">' : '';
    return `${runtime}
      export const Content = createComponent(() => render\`${charset}\${maybeRenderHead()}\${unescapeHTML(html())}\`);`;
  }
  return `${runtime}
    import Layout from ${quote(frontmatter.layout)};
    export const Content = createComponent((result) => {
      const { layout, ...own } = frontmatter;
      const content = { ...own, file, url };
      const props = { file, url, content, frontmatter: content, headings: getHeadings(), rawContent, compiledContent, 'server:root': true };
      return render\`\${renderComponent(result, 'Layout', Layout, props, { default: () => render\`\${unescapeHTML(html())}\` })}\`;
    });`;
}

export const compile: Compile = async (context) => {
  const rendered = await renderMarkdown(context);
  if (rendered.frontmatter.setup)
    context.warn('"setup" in frontmatter no longer brings components into Markdown. Make this an MDX file.');
  const { fileId, fileUrl } = getFileInfo(context.site, context.path);
  return {
    code: `${await htmlCode(rendered, context)}
      export const frontmatter = ${quote(rendered.frontmatter)}, file = ${quote(fileId)}, url = ${quote(fileUrl)};
      export function rawContent() { return ${quote(rendered.raw)}; }
      export async function compiledContent() { return html(); }
      export function getHeadings() { return ${quote(rendered.headings)}; }
      ${await componentCode(rendered, context)}
      export default Content;`,
    // The map is empty, because no line of this code corresponds to a line of the file.
    map: { version: 3, sources: [], names: [], mappings: '' },
  };
};
