import { placeholderStyle } from '../project/embed/options.ts';
import type { Embed } from './find-embeds.ts';

export interface OrreryMarkdownOptions {
  /** The URL of an Orrery deployment. If it is given, each page that has an embed loads `orrery.js` from there. */
  site?: string;
  /**
   * Runs each embed's code during the build, with the build's permissions, and stores its first page in the embed, which
   * then shows that page at once.
   */
  storePages?: boolean;
  /** Where stored pages are kept between builds. The default is Astro's `cacheDir`, or else `node_modules/.cache`. */
  cacheDir?: string;
  /** Where an embed's npm packages come from while its page is stored. The default is the registry that npm uses. */
  registry?: string;
}

/** A Markdown node of our own type. Both processors turn it into the HTML element that its `data` describes. */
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
  // The code goes in as HTML text, because in a Markdown text node each line would lose its indentation.
  pre.data.hChildren = [{ type: 'text', value: text }];
  return pre;
}

/** Returns a function that renders the embeds of one document. It adds the script tag after the first embed only. */
export function embedRenderer({ site }: OrreryMarkdownOptions): (embed: Embed) => ElementNode[] {
  const scripts = site ? [element('script', { type: 'module', src: site.replace(/\/?$/, '/orrery.js') })] : [];
  return ({ options, files }) => [
    element('orrery-playground', { ...options, style: placeholderStyle(options.height) }, files.map(fileNode)),
    ...scripts.splice(0),
  ];
}
