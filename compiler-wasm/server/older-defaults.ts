// Astro 7 changed two defaults in ways that alter a page's text. A project that asks for an older Astro keeps the old ones.
import type { AstroUserConfig } from 'astro';
import { absolutePath } from '../core/files/paths.ts';
import type { Site } from '../core/site/site.ts';

/** A test of the text, so that no project has to wait for the code that reads ranges. */
const ASKS_FOR_OLDER_ASTRO = /"astro"\s*:\s*"[~^=v]?[1-6](\.[\w.-]+)?"/;

export async function withOlderDefaults({ files }: Site, written: AstroUserConfig): Promise<AstroUserConfig> {
  if (!ASKS_FOR_OLDER_ASTRO.test(files.text(absolutePath('package.json')) ?? '')) return written;
  const processor = written.markdown?.processor ?? (await import('@astrojs/markdown-remark')).unified();
  return { ...written, compressHTML: written.compressHTML ?? true, markdown: { ...written.markdown, processor } };
}
