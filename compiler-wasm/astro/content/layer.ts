// Astro's content layer, driven without Vite.
import type { ContentLayer } from 'astro/dist/content/content-layer.js';
import type { LoaderContext } from 'astro/loaders';
import type { ContentConfig, ContentObservable } from 'astro/dist/content/utils.js';
import { parse as parseToml } from 'smol-toml';
import type { Site } from '../../core/site/site.ts';
import { createFs } from '../../node/fs.ts';
import { astroOf, internalsOf, loadPart, type AstroLogger } from '../internals.ts';
import { readFrontmatter } from '../markdown/frontmatter.ts';
import * as contentPart from '../parts/content.ts';
import { provideParsers } from '../stand-ins/content.ts';
import { parseYaml } from './parsers.ts';
import type { EntryStore } from './store.ts';

provideParsers({ parseFrontmatter: readFrontmatter, parseYaml, parseToml });

export type { ContentConfig };

export type ContentPart = typeof contentPart;

export const loadContentPart = (site: Site): Promise<ContentPart> => loadPart(site, contentPart);

export interface LogLine {
  level: string;
  label: string | null;
  message: string;
}

export const loggerTo = (site: Site, write: (line: LogLine) => void): AstroLogger =>
  new (astroOf(site).AstroLogger)({ level: 'info', destination: { write } });

type ConfigState = ReturnType<ContentObservable['get']>;

const observerOf = (state: ConfigState): ContentObservable => ({
  get: () => state,
  set: (next) => void (state = next),
  subscribe: () => () => {},
});

/** Has Astro validate the content config. Resolves to undefined if it is unusable, after Astro has logged why. */
export async function readContentConfig(
  site: Site,
  logger: AstroLogger,
  importFile: (path: string) => Promise<object>,
): Promise<ContentConfig | undefined> {
  const { settings } = internalsOf(site);
  const fs = createFs(site.files) as never;
  const observer = observerOf({ status: 'init' });
  const noModules = { getModuleByUrl() {}, getModulesByFile() {} };
  const environment = { moduleGraph: noModules, runner: { evaluatedModules: noModules, import: importFile } };
  const { reloadContentConfigObserver } = await loadContentPart(site);
  await reloadContentConfigObserver({ observer, fs, settings, logger, environment: environment as never });
  const state = observer.get();
  if (state.status === 'error') throw state.error;
  return state.status === 'loaded' ? state.config : undefined;
}

export const describeCollections = (astro: ContentPart, { collections }: ContentConfig): unknown[] =>
  astro.getCollectionsMetadata(collections as never, 'build-time');

export interface LayerOptions {
  astro: ContentPart;
  site: Site;
  logger: AstroLogger;
  store: EntryStore;
  config: ContentConfig;
  /** Changes the context that is passed to a loader. */
  adapt(context: LoaderContext): LoaderContext;
}

export function createLayer({ astro, site, config, adapt, ...options }: LayerOptions): ContentLayer {
  const adapted = Object.entries(config.collections).map(([name, collection]) => {
    const { loader } = collection;
    if (typeof loader !== 'object') return [name, { ...collection, storage: undefined }];
    const load = (context: LoaderContext) => loader.load(adapt(context));
    // Drop `storage`, since a storage driver only changes where entries are kept.
    return [name, { ...collection, storage: undefined, loader: { ...loader, load } }];
  });
  const loaded = { ...config, collections: Object.fromEntries(adapted) };
  return new astro.ContentLayer({
    ...options,
    settings: internalsOf(site).settings,
    contentConfigObserver: observerOf({ status: 'loaded', config: loaded }),
  });
}
