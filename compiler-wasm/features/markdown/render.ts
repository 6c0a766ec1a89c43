import { loadMarkdownHelpers } from '../../astro/markdown/helpers.ts';
import { AstroError, AstroErrorData } from '../../astro/errors.ts';
import { pathToUrl } from '../../core/files/paths.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';

type Renderer = Awaited<ReturnType<Site['settings']['config']['markdown']['processor']['createRenderer']>>;

export type RenderedMarkdown = Awaited<ReturnType<Renderer['render']>>['metadata'] & { html: string; raw: string };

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
export async function renderMarkdown({ site, path, text }: LoadContext): Promise<RenderedMarkdown> {
  const { isFrontmatterValid, readFrontmatter } = await loadMarkdownHelpers(site);
  const { content, frontmatter } = readFrontmatter(text(), path);
  const { code, metadata } = await (await rendererOf(site)).render(content, { fileURL: pathToUrl(path), frontmatter });
  if (!isFrontmatterValid(metadata.frontmatter)) throw new AstroError(AstroErrorData.InvalidFrontmatterInjectionError);
  return { ...metadata, html: code, raw: content };
}
