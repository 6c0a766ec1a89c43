// Gives Astro the session driver that the config names.
import type { SSRManifest } from 'astro';
import { ROOT, isProjectPath } from '../core/files/paths.ts';
import { WatchList } from '../core/files/watch-list.ts';
import { ProjectError } from '../core/problems/project-error.ts';
import { placeInConfig, warnOfConfig } from '../core/site/config-file.ts';
import type { Site } from '../core/site/site.ts';
import { loadPart } from './internals.ts';
import * as sessionsPart from './parts/sessions.ts';

type SessionFields = Pick<SSRManifest, 'sessionConfig' | 'sessionDriver'>;

/** These need a socket, or a service that only their host has. Every request would fail as it loaded one. */
const OUT_OF_REACH =
  /^unstorage\/drivers\/(redis|mongodb|azure-.*|cloudflare-\w+-binding|deno-kv.*|netlify-blobs|vercel-runtime-cache)$/;

/** These come with Orrery, as `api/modules.ts` lists them. Any other is installed with unstorage. */
const PROVIDED = /^unstorage\/drivers\/(fs-lite|lru-cache|null)$/;

/**
 * Astro keeps a storage for each driver's name for as long as it is loaded, which here outlasts a change to the config.
 * An object that reads as the name gives the site a storage of its own.
 */
const uniqueName = (name: string): string => Object(name);

async function importDriver(site: Site, entrypoint: string): Promise<never> {
  const specifier = PROVIDED.test(entrypoint) ? `orrery:${entrypoint}` : entrypoint;
  const id = await site.source.resolve(specifier, `${ROOT}/`, 'server', new WatchList()).catch((error) => {
    if (error.details?.retry) throw error;
    throw new ProjectError(`Failed to resolve session driver: ${entrypoint}. ${error.message}`, {
      title: 'SessionStorageInitError',
      place: placeInConfig(site.files, 'driver'),
    });
  });
  // Astro asks for the driver only once, so an edit to it needs a new site.
  if (isProjectPath(id)) site.settings.watchFiles.push(id);
  return site.server.import(specifier, `${ROOT}/`);
}

export async function sessionFields(site: Site): Promise<SessionFields> {
  const { sessionConfigToManifest } = await loadPart(site, sessionsPart);
  const config = sessionConfigToManifest(site.settings.config.session)!;
  const isOutOfReach = OUT_OF_REACH.test(config.driver);
  if (isOutOfReach) {
    const reason = `${config.driver} cannot run in a browser, so sessions are kept in memory`;
    warnOfConfig(site, `\`session.driver\` has no effect here: ${reason}.`, 'driver');
  }
  // Sessions in memory outlast a change to the config, as those in the storage that they stand for would.
  if (isOutOfReach || config.driver === 'unstorage/drivers/memory')
    return {
      sessionConfig: { ...config, driver: 'memory' },
      sessionDriver: () => import('unstorage/drivers/memory') as never,
    };
  return {
    sessionConfig: { ...config, driver: uniqueName(config.driver) },
    sessionDriver: () => importDriver(site, config.driver),
  };
}
