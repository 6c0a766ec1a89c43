import { EmbedMaker } from './embed-maker.ts';
import { toHtml, type ElementNode } from './embed-nodes.ts';
import { groupFences, type Fence } from './find-embeds.ts';
import type { OrreryMarkdownOptions } from './options.ts';

/** The parts of markdown-it that are used here. They are spelled out so that the package's types do not depend on it. */
interface Token {
  type: string;
  info: string;
  content: string;
}

interface State {
  tokens: Token[];
  /** VitePress gives a `path`, and Eleventy a `page`. */
  env?: { path?: string; page?: { inputPath?: string } };
}

interface MarkdownIt {
  core: { ruler: { push(name: string, rule: (state: State) => void): void } };
  utils: { unescapeAll(text: string): string };
  renderer: { rules: Record<string, unknown> };
}

function fenceOf(token: Token, { utils }: MarkdownIt): Fence & { token: Token } {
  const [, lang, meta] = /^\s*([^\s{]*)\s*(.*)/.exec(utils.unescapeAll(token.info))!;
  return { token, lang, meta, value: token.content.replace(/\n$/, '') };
}

/**
 * The plugin for markdown-it, which VitePress and Eleventy use: `md.use(markdownItOrrery, options)`. It stores no pages,
 * because markdown-it cannot wait.
 */
export function markdownItOrrery(md: MarkdownIt, options: Omit<OrreryMarkdownOptions, 'storePages'> = {}): void {
  if ('storePages' in options && options.storePages) throw new Error('markdown-it cannot wait for storePages.');
  const maker = new EmbedMaker({ fit: true, ...options });
  md.renderer.rules.orrery = (tokens: Token[], index: number) => tokens[index].content;
  md.core.ruler.push('orrery', ({ tokens, env }) => {
    const render = maker.forDocument(env?.path ?? env?.page?.inputPath ?? 'Markdown');
    const nodes = tokens.map((token) => (token.type === 'fence' ? fenceOf(token, md) : token));
    for (const fences of groupFences<ReturnType<typeof fenceOf>>(nodes)) {
      const [embed, ...scripts] = render(fences) as ElementNode[];
      // VitePress compiles the HTML with Vue, which must leave the element and the code's braces alone.
      embed.data.hProperties['v-pre'] = '';
      const html = `${[embed, ...scripts].map(toHtml).join('')}\n`;
      fences.forEach(({ token }, index) => Object.assign(token, { type: 'orrery', content: index ? '' : html }));
    }
  });
}
