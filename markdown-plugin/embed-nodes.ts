import { placeholderStyle } from '../web/embed/options.ts';
import type { Embed } from './find-embeds.ts';

export interface OrreryMarkdownOptions {
  /** The URL of the Orrery site, whose `orrery.js` is then loaded by each page with an embed. */
  site?: string;
}

/** A node of our own, which both processors turn into the HTML element that its `data` describes. */
export interface ElementNode {
  type: 'orreryElement';
  data: { hName: string; hProperties: Record<string, string>; hChildren?: { type: 'text'; value: string }[] };
  children: ElementNode[];
}

const element = (hName: string, hProperties: Record<string, string>, children: ElementNode[] = []): ElementNode => ({
  type: 'orreryElement',
  data: { hName, hProperties },
  children,
});

function fileNode({ text, options }: Embed['files'][number]): ElementNode {
  const attributes = Object.entries(options).map(([name, value]) => [`data-${name}`, value]);
  if ('hidden' in options) attributes.push(['style', 'display:none']);
  const pre = element('pre', Object.fromEntries(attributes));
  // As a Markdown text node, each line would lose its indentation.
  pre.data.hChildren = [{ type: 'text', value: text }];
  return pre;
}

/** Gives a function for one document, whose first embed brings the script along. */
export function embedRenderer({ site }: OrreryMarkdownOptions): (embed: Embed) => ElementNode[] {
  const scripts = site ? [element('script', { type: 'module', src: site.replace(/\/?$/, '/orrery.js') })] : [];
  return ({ options, files }) => [
    element('orrery-playground', { ...options, style: placeholderStyle(options.height) }, files.map(fileNode)),
    ...scripts.splice(0),
  ];
}
