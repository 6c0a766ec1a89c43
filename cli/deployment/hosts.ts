import fs from 'node:fs';
import path from 'node:path';
import { packSmallFiles } from './cloudflare-packs.ts';
import { headersFile } from './headers.ts';

/** What a deployment must allow for on one kind of static host. */
export interface StaticHost {
  /** Whether it can send the `.br` and `.gz` copies. The others compress for themselves. */
  usesCopies?: boolean;
  mostFiles?: number;
  mostFileMebibytes?: number;
  /** Why it cannot give each project an origin, if it cannot. */
  noWildcard?: string;
  adapt?(deployment: string, base: string): void;
}

/** The paths of the files in a folder and its subfolders, with forward slashes. */
export const filesIn = (folder: string): string[] =>
  fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll(path.sep, '/'))
    .sort();

const cloudflare = { mostFileMebibytes: 25, noWildcard: 'Cloudflare Pages has no wildcard domains' };

export const STATIC_HOSTS: Record<string, StaticHost> = {
  cloudflare: { ...cloudflare, mostFiles: 20_000 },
  'cloudflare-dashboard': {
    ...cloudflare,
    mostFiles: 1000,
    adapt: (deployment, base) => packSmallFiles(deployment, filesIn(deployment), base),
  },
  netlify: {
    // Netlify sends a rule's headers with a 404 too. A rule for a whole folder would have a 404 cached for a year.
    adapt: (deployment, base) =>
      fs.writeFileSync(path.join(deployment, '_headers'), headersFile(base, filesIn(deployment))),
  },
  'github-pages': { mostFileMebibytes: 100, noWildcard: 'GitHub Pages has no wildcard domains' },
  nginx: { usesCopies: true },
};

/** Changes a finished deployment to suit the host, and throws if the host would refuse it. */
export function fitToHost(deployment: string, name: string, base: string): void {
  const { adapt, mostFiles = Infinity, mostFileMebibytes = Infinity } = STATIC_HOSTS[name];
  adapt?.(deployment, base);
  const files = filesIn(deployment);
  if (files.length > mostFiles) {
    throw new Error(`The deployment has ${files.length} files, and ${name} takes at most ${mostFiles}.`);
  }
  const large = files.find((file) => fs.statSync(path.join(deployment, file)).size > mostFileMebibytes * 2 ** 20);
  if (large) throw new Error(`${large} is over the ${mostFileMebibytes} MiB that ${name} takes for one file.`);
}
