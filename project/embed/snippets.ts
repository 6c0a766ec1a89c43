// The HTML that embeds a project in another page. `deployment` is the app's address, and `data` is the result of
// `encodeLink`.
import { escapeHtml } from '../../protocol/text.ts';
import { CHOICES, DEFAULT_HEIGHT, heightOf, placeholderStyle } from './options.ts';
import { appLink } from '../sharing.ts';

/** The attributes of an embed that Share offers. An empty value means the default. */
export type EmbedOptions = Partial<
  Record<
    | keyof typeof CHOICES
    | 'open'
    | 'path'
    | 'height'
    | 'highlight'
    | 'hidden-files'
    | 'readonly-files'
    | 'label'
    | 'strict',
    string
  >
>;

const DEFAULTS: EmbedOptions = {
  layout: CHOICES.layout[0],
  theme: CHOICES.theme[0],
  loading: CHOICES.loading[0],
  height: String(parseInt(DEFAULT_HEIGHT)),
};

/** The options that differ from their defaults, as pairs of an attribute's name and value. */
const chosenOptions = (options: EmbedOptions): [string, string][] =>
  Object.entries(options).filter(([name, value]) => value && value !== DEFAULTS[name as keyof EmbedOptions]);

const attributes = (pairs: [string, string][]) =>
  pairs.map(([name, value]) => `${name}="${escapeHtml(value)}"`).join(' ');

/** The options come before the link, so that they can be read without scrolling past it. */
export function elementSnippet(deployment: URL, data: string, options: EmbedOptions = {}): string {
  const all = attributes([
    ...chosenOptions(options),
    ['link', appLink(deployment, data)],
    ['style', placeholderStyle(options.height || undefined)],
  ]);
  return `<script type="module" src="${escapeHtml(`${deployment.href}orrery.js`)}"></script>
<orrery-playground ${all}></orrery-playground>`;
}

/** The page fills its frame, so its height and its name are those of the frame. */
function embedAddress(deployment: URL, data: string, options: EmbedOptions = {}): string {
  const query = String(new URLSearchParams(chosenOptions({ ...options, height: '', label: '' })));
  return `${deployment.href}embed.html${query && `?${query}`}#${data}`;
}

export function iframeSnippet(deployment: URL, data: string, title: string, options: EmbedOptions = {}): string {
  const all = attributes([
    ['title', options.label || title],
    ['loading', 'lazy'],
    ['style', `width: 100%; height: ${heightOf(options.height || DEFAULT_HEIGHT)}; border: 0`],
    ['src', embedAddress(deployment, data, options)],
  ]);
  return `<iframe ${all}></iframe>`;
}
