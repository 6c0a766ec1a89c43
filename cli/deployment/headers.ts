import { HOST_PATH, ISOLATED_HOST_PATHS } from '../../protocol/host.ts';
import { FRAME_IN_TAB, HOST_HEADERS, ISOLATED_APP_PATH, ISOLATED_TAB } from '../../protocol/isolation.ts';
import { TIDY_PATH } from '../../protocol/tidying.ts';

/** Each page is listed twice, because some static hosts serve it without the extension. */
const page = (path: string) => [path, path.replace(/\.html$/, '')];

/**
 * Asks the browser for a separate process for each sandbox, so that one that hangs does not freeze the others. A tab
 * goes by the first page that it loads from an origin, which may be the tidying page.
 */
const OWN_CLUSTER = { 'Origin-Agent-Cluster': '?1' };

/**
 * Each rule lists paths and the headers to send for them. A path is relative to the deployment's root, and a final `*`
 * matches anything.
 */
const rules: [paths: string[], headers: Record<string, string>][] = [
  [['*'], { 'Access-Control-Allow-Origin': '*' }],
  [
    [
      'assets/*',
      'embed/*',
      '__orrery/assets/*',
      '__orrery/grammars/*',
      '__orrery/libraries/*',
      '__orrery/shipped/files/*',
    ],
    { 'Cache-Control': 'public, max-age=31536000, immutable' },
  ],
  [page(HOST_PATH), OWN_CLUSTER],
  [page(ISOLATED_HOST_PATHS.frame), { ...OWN_CLUSTER, ...HOST_HEADERS.frame }],
  [page(ISOLATED_HOST_PATHS.tab), { ...OWN_CLUSTER, ...HOST_HEADERS.tab }],
  [page(TIDY_PATH), { ...OWN_CLUSTER, ...FRAME_IN_TAB }],
  // WebContainers need an isolated tab, as the exact engine does in Firefox and Safari.
  [[...page('node.html'), ...page(ISOLATED_APP_PATH)], ISOLATED_TAB],
  // Such a tab asks for this file, to learn whether a sandbox origin can be reached.
  [['service-worker.js'], { 'Cross-Origin-Resource-Policy': 'cross-origin' }],
];

export function headersFor(file: string): Record<string, string> {
  const matches = (path: string) => (path.endsWith('*') ? file.startsWith(path.slice(0, -1)) : file === path);
  return Object.assign({}, ...rules.map(([paths, headers]) => (paths.some(matches) ? headers : {})));
}

/**
 * Writes the rules in the format of a `_headers` file, which Netlify and Cloudflare Pages read. `base` must start and
 * end with a slash. If the deployment's `files` are given, a rule for a folder is written for each file in it.
 */
export function headersFile(base: string, files?: string[]): string {
  const expand = (path: string) =>
    files && path.endsWith('/*') ? files.filter((file) => file.startsWith(path.slice(0, -1))).map(encodeURI) : path;
  const lines = rules.flatMap(([paths, headers]) =>
    paths
      .flatMap(expand)
      .flatMap((path) => [base + path, ...Object.entries(headers).map(([name, value]) => `  ${name}: ${value}`)]),
  );
  return `${lines.join('\n')}\n`;
}
