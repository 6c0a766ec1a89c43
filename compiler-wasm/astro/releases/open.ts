import { once } from '../../core/once.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Release } from '../../core/site/release.ts';
import { lex, loadLexer } from '../../core/graph/lexed-module.ts';
import { readManifest } from '../../packages/manifest.ts';
import type { Downloaded, ServerPart } from '../internals.ts';
import assets from '../parts/assets.ts?text';
import build from '../parts/build.ts?text';
import content from '../parts/content.ts?text';
import csp from '../parts/csp.ts?text';
import fonts from '../parts/fonts.ts?text';
import html from '../parts/html.ts?text';
import images from '../parts/images.ts?text';
import markdown from '../parts/markdown.ts?text';
import server from '../parts/server.ts?text';
import sessions from '../parts/sessions.ts?text';
import { adaptersFor } from './adapters.ts';
import { loadCompiler } from './compilers.ts';
import { PIPELINE_MODULES, pipelineAdapters } from './pipeline.ts';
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

// Fills the tables of `../parts/` from a downloaded release.

const TABLES: Record<string, string> = { assets, build, content, csp, fonts, html, images, markdown, server, sessions };

/** Returns a function that resolves to a part's exports, and rejects if the release lacks one of them. */
function partLoader(release: ReleaseFiles): (part: string) => Promise<object> {
  const adapters = { ...adaptersFor(release), ...pipelineAdapters(release) };
  return async (part) => {
    const listed = lex(TABLES[part], part).exports.filter((entry) => entry.type === 'reexport');
    await release.prepare([...listed.map(({ from }) => from), ...(part === 'server' ? PIPELINE_MODULES : [])]);
    return Object.fromEntries(listed.map(({ name, from }) => [name, adapters[name]?.() ?? release.get(from, name)]));
  };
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
