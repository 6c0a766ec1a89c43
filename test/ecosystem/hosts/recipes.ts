// The tests run the commands and the config in docs/guides/hosting.md, so the page cannot drift from what works.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { ROOT } from '../../../build/target.ts';

const blocks = fromMarkdown(fs.readFileSync(path.join(ROOT, 'docs/guides/hosting.md'), 'utf8')).children.filter(
  ({ type }) => type === 'code',
);

export const nginxSite = blocks.find(({ lang }) => lang === 'nginx').value;

/** Runs the page's `orrery build` for a host, with another folder, and each domain as `localOrigin` maps it. */
export function buildFor(host, out, localOrigin) {
  const lines = blocks.flatMap(({ value }) => value.split('\n'));
  const line = lines.find((text) => text.startsWith('orrery build') && text.includes(`--host ${host} `));
  const args = line
    .replaceAll("'", '')
    .split(' ')
    .slice(1)
    .map((word) => (word.startsWith('https://') ? localOrigin(word) : word));
  const command = [path.join(ROOT, 'lib/cli.js'), ...args, '--out', out, '--registry', 'http://127.0.0.1:9/'];
  execFileSync(process.execPath, command, { env: { ...process.env, ORRERY_COMPRESS: '0' } });
}
