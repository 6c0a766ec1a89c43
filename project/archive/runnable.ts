import own from '../../package.json' with { type: 'json' };
import { unlessThrown } from '../../protocol/unless-thrown.ts';
import { npmShortfall, readableSetup, withNpmRanges } from '../packages/for-npm.ts';
import { jsonText, namesNeededBy, type Manifest, type Ranges } from '../packages/manifest.ts';
import type { Setup } from '../packages/setup.ts';
import type { Files } from '../../protocol/files.ts';
import { withInstallableLock } from '../partial-locks/npm-10.ts';
import type { Project } from '../project.ts';
import { importedPackages } from '../imports/imported-packages.ts';

/** The versions that the playground itself runs. */
const versions: Ranges = {
  ...own.devDependencies,
  '@tailwindcss/postcss': own.devDependencies.tailwindcss,
  // Vite names this range as a peer, and npm refuses to install anything outside it.
  sass: '^1.70.0',
};

/** What a package needs beside it, though the project may never import it. */
const companions = new Map([
  ['@astrojs/react', ['react', 'react-dom']],
  ['@astrojs/preact', ['preact']],
  ['@astrojs/solid-js', ['solid-js']],
  ['@astrojs/svelte', ['svelte']],
  ['@astrojs/vue', ['vue']],
  ['@tailwindcss/vite', ['tailwindcss']],
  ['@tailwindcss/postcss', ['tailwindcss']],
]);

/** A name that npm and every file system accept. */
export const slugOf = ({ title = '' }: Project): string =>
  title
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .slice(0, 60)
    .match(/[a-z\d]+/g)
    ?.join('-') ?? 'astro-project';

function parseObject(content: Files[string] | undefined) {
  const value = unlessThrown(() => JSON.parse(String(content).trim()));
  return typeof value === 'object' && !Array.isArray(value) ? value : undefined;
}

/** The packages that the project needs and that no package.json of it names, each with the version to add. */
export function missingPackages(project: Project, setup = readableSetup(project.files)): Ranges {
  const { files } = project;
  // A workspace's name must not be added, or npm would fetch a stranger's package of that name.
  const declared = [
    ...[parseObject(files['package.json']) ?? {}, ...(setup?.manifests.values() ?? [])].flatMap(namesNeededBy),
    ...(setup?.workspaces.keys() ?? []),
  ];
  const missing = ['astro', ...importedPackages(files)]
    .flatMap((name) => [name, ...(companions.get(name) ?? [])])
    .filter((name) => !declared.includes(name))
    .sort();
  const locked = parseObject(files['package-lock.json'])?.packages;
  const versionOf = (name: string) =>
    (name === 'astro' ? project.astro : undefined) ??
    locked?.[`node_modules/${name}`]?.version ??
    versions[name] ??
    'latest';
  return Object.fromEntries(missing.map((name) => [name, versionOf(name)]));
}

/** The project's files, with what is missing from its package.json, or with a new one. */
function withManifest(project: Project, setup: Setup | undefined): Files {
  const { files } = project;
  const fresh = {
    name: slugOf(project),
    private: true,
    type: 'module',
    scripts: { dev: 'astro dev', build: 'astro build', preview: 'astro preview' },
  };
  const manifest: Manifest | undefined = 'package.json' in files ? parseObject(files['package.json']) : fresh;
  // A broken package.json is left as the user wrote it. npm will say what is wrong with it.
  if (!manifest) return files;

  const { dependencies } = manifest;
  const scripts = manifest.scripts as Ranges | undefined;
  const added = missingPackages(project, setup);
  if (!Object.keys(added).length && scripts?.dev) return files;

  const completed = {
    ...manifest,
    scripts: { dev: 'astro dev', ...scripts },
    dependencies: { ...dependencies, ...added },
  };
  return { ...files, 'package.json': jsonText(completed) };
}

/** The project's files, changed as far as `npm install && npm run dev` needs. `notes` is told what npm will miss. */
export function runnableFiles(project: Project, notes?: string[]): Files {
  const setup = readableSetup(project.files);
  const shortfall = setup && npmShortfall(project.files, setup);
  if (shortfall) notes?.push(shortfall);
  const files = setup ? withNpmRanges(project.files, setup) : project.files;
  return withInstallableLock(withManifest({ ...project, files }, setup));
}
