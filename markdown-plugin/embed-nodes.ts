// The HTML of an embed, as nodes for a Markdown processor or as text.
import { escapeHtml } from '../protocol/text.ts';
import { toBase64 } from '../project/base64.ts';
import { placeholderStyle } from '../project/embed/options.ts';
import { pageKey, type StoredPage } from '../project/stored/format.ts';
import { filesOf, type Embed } from './find-embeds.ts';
import { fitOf } from './fit.ts';
import type { OrreryMarkdownOptions } from './options.ts';

/** A Markdown node of our own type. Both processors turn it into the HTML element that its `data` describes. */
export interface ElementNode {
  type: 'orreryElement';
  data: { hName: string; hProperties: Record<string, string>; hChildren?: { type: 'text'; value: string }[] };
  children: ElementNode[];
}

/** Text goes in as HTML text, because in a Markdown text node each line would lose its indentation. */
export const element = (
  hName: string,
  hProperties: Record<string, string>,
  content: ElementNode[] | string = [],
): ElementNode =>
  typeof content === 'string'
    ? {
        type: 'orreryElement',
        data: { hName, hProperties, hChildren: [{ type: 'text', value: content }] },
        children: [],
      }
    : { type: 'orreryElement', data: { hName, hProperties }, children: content };

export function toHtml({ data: { hName, hProperties, hChildren }, children }: ElementNode): string {
  const attributes = Object.entries(hProperties).map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
  const content = hChildren ? escapeHtml(hChildren[0].value) : children.map(toHtml).join('');
  return `<${hName}${attributes.join('')}>${content}</${hName}>`;
}

function fileNode({ content, options }: Embed['files'][number]): ElementNode {
  const attributes = Object.fromEntries(Object.entries(options).map(([name, value]) => [`data-${name}`, value]));
  if ('hidden' in options) attributes.style = 'display:none';
  if (typeof content === 'string') return element('pre', attributes, content);
  return element('pre', { ...attributes, 'data-base64': toBase64(content) });
}

/** Without scripts, and in a feed, this tells the files apart. The element has no such slot, and so hides it. */
const captionNodes = ({ options }: Embed['files'][number]) =>
  'hidden' in options ? [] : [element('div', { slot: 'caption' }, options.file)];

export const scriptNode = (site: string): ElementNode =>
  element('script', { type: 'module', src: site.replace(/\/?$/, '/orrery.js') });

export function embedNode(embed: Embed, settings: OrreryMarkdownOptions, page?: StoredPage): ElementNode {
  const { fit, loading, baseStyle = fit } = { ...settings, ...embed.switches };
  const attributes = {
    ...(loading && { loading }),
    ...embed.options,
    ...(baseStyle && { 'base-style': '' }),
    ...(page && { stored: JSON.stringify(page) }),
  };
  const { files } = embed;
  if (!fit) {
    const style = placeholderStyle(embed.options.height);
    return element('orrery-playground', { ...attributes, style }, files.map(fileNode));
  }
  const { rows, height } = fitOf(embed, page?.html);
  const keep = pageKey({ files: filesOf(embed) }).slice(0, 12);
  const playground = element(
    'orrery-playground',
    { ...attributes, fit: String(rows), keep, style: placeholderStyle(height) },
    files.flatMap((file) => [...(files.length > 1 ? captionNodes(file) : []), fileNode(file)]),
  );
  return element('div', { class: 'orrery-embed', style: 'container-type:inline-size;width:100%;margin-block:1rem' }, [
    playground,
  ]);
}
