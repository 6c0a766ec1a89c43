// Astro 7 changed two defaults in ways that alter a page's text. A project for an older Astro keeps the old ones.
import type { AstroUserConfig } from 'astro';

export async function withOlderDefaults(written: AstroUserConfig): Promise<AstroUserConfig> {
  const processor = written.markdown?.processor ?? (await import('@astrojs/markdown-remark')).unified();
  return { ...written, compressHTML: written.compressHTML ?? true, markdown: { ...written.markdown, processor } };
}
