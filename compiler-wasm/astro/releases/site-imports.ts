// How a site's graph reaches a downloaded release. Most of its modules run once, outside the graph. Components, and
// modules that import a virtual module, go through the graph as a project's files do, and so does all browser code.
import { dirname, join } from 'pathe';
import satisfies from 'semver/functions/satisfies.js';
import { ROOT } from '../../core/files/paths.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { ResolveRequest } from '../../core/site/feature.ts';
import { isFileSpecifier, ownerOf, splitSpecifier } from '../../packages/folders.ts';
import { isStatic } from '../../core/graph/lexed-module.ts';
import { storedOwnerOf } from '../../packages/lazy/package-store.ts';
import { needOf, readManifest } from '../../packages/manifest.ts';
import type { ReleaseFiles } from './release-files.ts';

const VIRTUAL = /^(astro|virtual):/;

/** These modules hold state that the engine shares, so each must exist only once. */
const SHARED = /\/dist\/core\/|\/@astrojs\/runtime@|-astrojs-runtime@|\/content\/data-store\.js$/;

/** The engine has modules of its own for these, which wrap the release's or replace them. */
const WRAPPED =
  /^astro($|\/(types|client|env|astro-jsx|middleware|app\/entrypoint.*|assets\/(endpoint\/.*|services\/sharp|utils\/node))$)/;

/** Names that the bundled release answers with files of its own, each with the modules to try in another release. */
const ALIASES: Record<string, string[]> = {
  'astro:schema': ['astro/zod'],
  'astro:components': ['astro/components'],
  'astro:container': ['astro/virtual-modules/container.js'],
  'astro/content/data-store': ['astro/dist/content/data-store.js'],
  'astro/components/viewtransitions.css': [
    'astro/components/viewtransitions.css',
    '@astrojs/vite-plugin-astro/components/viewtransitions.css',
  ],
};

const TRANSITIONS_CLIENT = `
  export { navigate, supportsViewTransitions, transitionEnabledOnThisPage } from 'astro/virtual-modules/transitions-router.js';
  export { TransitionBeforePreparationEvent, TransitionBeforeSwapEvent } from 'astro/virtual-modules/transitions-events.js';
  export { swapFunctions } from 'astro/virtual-modules/transitions-swap-functions.js';
  export * from 'astro/virtual-modules/transitions-types.js';`;

export class SiteImports {
  #release: ReleaseFiles;

  constructor(release: ReleaseFiles) {
    this.#release = release;
  }

  async resolve(request: ResolveRequest): Promise<string | undefined> {
    const { specifier, importer, side } = request;
    const { files, folder } = this.#release.options;
    if (specifier === 'astro:transitions/client') {
      files.write(`${folder}/transitions-client.js`, TRANSITIONS_CLIENT);
      return `${folder}/transitions-client.js`;
    }
    const isFromRelease = !!storedOwnerOf(importer);
    const actions = specifier === 'astro:actions' && [
      `astro/actions/runtime/entrypoints/${side === 'server' ? side : 'client'}.js`,
    ];
    const aliases = actions || (Object.hasOwn(ALIASES, specifier) && ALIASES[specifier]);
    if (!aliases && isFromRelease && VIRTUAL.test(specifier)) return this.#virtualModule(request);
    if (!aliases && (VIRTUAL.test(specifier) || WRAPPED.test(specifier) || specifier.startsWith('/'))) return undefined;
    const isAstros = !!aliases || specifier.startsWith('astro/');
    const from =
      isFromRelease && !isAstros ? importer : isAstros ? this.#release.importer : await this.#sharedOwner(request);
    if (!from) return undefined;
    for (const name of aliases || [specifier, `${specifier}.js`, `${specifier}/index.js`].slice(0, isAstros ? 3 : 1)) {
      const found = await this.#release.linker.fetch(name, from, side);
      if (!found) continue;
      const isForGraph = typeof found === 'string' && (side === 'browser' || this.#needsGraph(found));
      if (isForGraph) return found;
      // One id for each file, so that the graph sees one module whoever imports it.
      const [id, by] = typeof found === 'string' ? [found, this.#release.importer] : [name, from];
      return `orrery:release?${new URLSearchParams({ import: id, from: by })}`;
    }
    const { version } = readManifest(files, folder);
    throw new ProjectError(`Could not import "${specifier}": Astro ${version} has no such module.`, {
      title: 'FailedToLoadModuleSSR',
      hint: 'Check the path, and whether this release already had it.',
    });
  }

  /** Astro's Vite plugins would make such a module. If the engine does not know it, the release is too different. */
  #virtualModule({ site, specifier, side, watched }: ResolveRequest): Promise<string> {
    return site.builtIn.resolve(specifier, `${ROOT}/`, side, watched).catch((error) => {
      if (error.code === 'ERR_MODULE_NOT_FOUND')
        this.#release.options.reportMisfit(new Error(`it imports "${specifier}", which the engine does not make.`));
      throw error;
    });
  }

  /**
   * npm gives a project the very copy of the Markdown engine that Astro has, unless the project asks for another version.
   * Resolves to a file of the package that depends on that copy.
   */
  async #sharedOwner({ specifier, importer }: ResolveRequest): Promise<string | undefined> {
    const { dependencies, files, folder } = this.#release.options;
    const { name = '' } = (!isFileSpecifier(specifier) && splitSpecifier(specifier)) || {};
    const owner = name === 'satteri' ? dependencies.installed(folder, '@astrojs/markdown-satteri') : folder;
    const isShared = /^(satteri|@astrojs\/(markdown-\w+|runtime))$/.test(name);
    if (!isShared || !owner || needOf(files, owner, name)?.field !== 'dependencies') return undefined;
    const { range = '*' } = needOf(files, ownerOf(importer), name) ?? needOf(files, ROOT, name) ?? {};
    const { version = '' } = readManifest(files, await dependencies.install(owner, name));
    return satisfies(version, range, { includePrerelease: true }) ? `${owner}/package.json` : undefined;
  }

  #needsGraph(file: string, seen = new Set<string>()): boolean {
    if (!/\.[cm]?js$/.test(file)) return true;
    if (seen.has(file) || SHARED.test(file)) return false;
    seen.add(file);
    return this.#release.loader.lex(file).imports.some((entry) => {
      if (VIRTUAL.test(entry.specifier ?? '')) return true;
      const next =
        isStatic(entry) && entry.specifier.startsWith('.') && this.#release.find(join(dirname(file), entry.specifier));
      return typeof next === 'string' && this.#needsGraph(next, seen);
    });
  }
}
