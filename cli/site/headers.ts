/** Paths from the site's root, where a final `*` stands for anything, and the headers that they should have. */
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
  // Asks for a process for each sandbox, so that one that hangs does not take the others with it.
  [['__orrery/host.html', '__orrery/host'], { 'Origin-Agent-Cluster': '?1' }],
  // WebContainers need cross-origin isolation, which would break the preview on any other page.
  // Some hosts drop the extension.
  [
    ['node.html', 'node'],
    { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
  ],
];

export function headersFor(file: string): Record<string, string> {
  const matches = (path: string) => (path.endsWith('*') ? file.startsWith(path.slice(0, -1)) : file === path);
  return Object.assign({}, ...rules.map(([paths, headers]) => (paths.some(matches) ? headers : {})));
}

/** The same rules as a `_headers` file, which Netlify and Cloudflare Pages read. `base` starts and ends with a slash. */
export function headersFile(base: string): string {
  const lines = rules.flatMap(([paths, headers]) =>
    paths.flatMap((path) => [base + path, ...Object.entries(headers).map(([name, value]) => `  ${name}: ${value}`)]),
  );
  return `${lines.join('\n')}\n`;
}
