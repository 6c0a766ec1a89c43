// The shell commands that reproduce a bug from a report's written-out files, without Orrery.
import type { ConfigInfo } from '../../protocol/reports.ts';
import { missingPackages } from '../archive/runnable.ts';
import { managerOf } from './astro-info.ts';
import type { Project } from '../project.ts';
import { withLinkRelease } from '../releases/link-release.ts';

const LONGEST_WORD = 500;
const MOST_ADDED = 50;

/** `astro preview` refuses to serve what these adapters build. */
const WITHOUT_PREVIEW = /^@astrojs\/(vercel|netlify)\b/;

/** A stranger chose these words, and a maintainer will paste them into a shell. */
function quoted(word: string): string {
  const short = word
    .slice(0, LONGEST_WORD)
    .toWellFormed()
    .replace(/\p{Cc}/gu, '');
  return /^[\w@./:-]+$/.test(short) ? short : `'${short.replaceAll("'", "'\\''")}'`;
}

export function reproducingCommands(project: Project, config?: ConfigInfo): string {
  const { files, mode, astro, path = '/' } = withLinkRelease(project);
  const manager = managerOf(files);
  const run = { npm: 'npx', pnpm: 'pnpm exec', yarn: 'yarn', bun: 'bunx' }[manager];
  // The release that ran is a setting, which the files may not name.
  const packages = Object.entries({ ...missingPackages(project), astro })
    .filter(([name]) => !name.startsWith('-'))
    .slice(-MOST_ADDED)
    .map(([name, version]) => quoted(`${name}@${version}`));
  const isServed = mode !== 'build' || !WITHOUT_PREVIEW.test(config?.adapter?.name ?? '');
  return [
    !Object.hasOwn(files, 'package.json') && `echo '{ "type": "module" }' > package.json`,
    `${manager} ${manager === 'npm' ? 'install' : 'add'} -E ${packages.join(' ')}`,
    mode === 'build' && `${run} astro build`,
    isServed && `${run} astro ${mode === 'build' ? 'preview' : 'dev'}`,
    isServed && `# In a browser, or in another terminal:\ncurl -ig ${quoted(`http://localhost:4321${path}`)}`,
  ]
    .filter(Boolean)
    .join('\n');
}
