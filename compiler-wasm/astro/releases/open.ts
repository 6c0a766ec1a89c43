import { once } from '../../core/once.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Release } from '../../core/site/release.ts';
import { loadLexer } from '../../core/graph/lexed-module.ts';
import { readManifest } from '../../packages/manifest.ts';
import type { Downloaded, ServerPart } from '../internals.ts';
import { loadCompiler } from './compilers.ts';
import { partLoader } from './parts.ts';
import { ReleaseFiles, type ReleaseOptions } from './release-files.ts';
import { adaptSettings, fetchMarkdownEarly, manifestMaker } from './settings.ts';
import { SiteImports } from './site-imports.ts';
import { tryOut } from './trial.ts';

/** The packages that Astro's own code is spread over. Any module may use them without notice. */
const OWN_PACKAGE = /^@astrojs\/(?!compiler|telemetry|prism)/;

async function installOwnPackages(options: ReleaseOptions, folder: string, seen = new Set([folder])): Promise<void> {
  const names = Object.keys(readManifest(options.files, folder).dependencies ?? {}).filter((name) =>
    OWN_PACKAGE.test(name),
  );
  await Promise.all(
    names.map(async (name) => {
      const installed = await options.dependencies.install(folder, name);
      if (!seen.has(installed)) await installOwnPackages(options, installed, seen.add(installed));
    }),
  );
}

/** Makes a release of the `astro` package in a folder. Rejects if the release cannot serve a plain page. */
export async function openRelease(options: ReleaseOptions): Promise<Release> {
  const { version = '' } = readManifest(options.files, options.folder);
  const files = new ReleaseFiles(options);
  const lexing = loadLexer();
  const opening = Promise.all([lexing, installOwnPackages(options, options.folder)]).then(async () => {
    fetchMarkdownEarly(files);
    const load = partLoader(files);
    return { load, server: (await load('server')) as ServerPart };
  });
  const [{ load, server }, compile] = await Promise.all([opening, lexing.then(() => loadCompiler(files))]);

  const parts = new Map<string, Promise<object>>();
  const imports = new SiteImports(files);
  const downloaded: Downloaded = {
    server,
    loadPart: (name) =>
      once(parts, name, () =>
        load(name).catch((error) => {
          if (!(error instanceof ProjectError && error.details.retry)) options.reportMisfit(error);
          throw error;
        }),
      ),
    adaptSettings: (settings) => adaptSettings(files, settings),
    manifestOf: manifestMaker(files),
    resolve: (request) => imports.resolve(request),
    import: (specifier, importer) => files.import(specifier, importer),
  };
  const release = { version, compile, downloaded };
  await tryOut(release, options);
  return release;
}
