// The exports of `astro` that few projects use. They are downloaded together, when one of them is first imported.
import * as app from 'astro/app';
import * as appFetchHandler from 'astro/app/fetch/default-handler';
import * as appManifest from 'astro/app/manifest';
import * as appNode from 'astro/app/node';
import * as cacheUtils from 'astro/cache/provider-utils';
import * as runtimeAssets from 'astro/content/runtime-assets';
import * as storageDriverTests from 'astro/content/storage-driver-tests';
import runtimeFiles from 'astro/dist/runtime/server?folder';
import * as envRuntime from 'astro/env/runtime';
import * as envSetup from 'astro/env/setup';
import * as logger from 'astro/logger';
import * as composeLogger from 'astro/logger/compose';
import * as consoleLogger from 'astro/logger/console';
import * as jsonLogger from 'astro/logger/json';
import * as nodeLogger from 'astro/logger/node';
import * as markdown from 'astro/markdown';
import * as staticPaths from 'astro/runtime/prerender/static-paths.js';
import * as liveConfig from 'astro/virtual-modules/live-config.js';
import { needsRealAstro } from './needs-real-astro.ts';

/** The entry points of an adapter's server. They need the manifest of a build that Vite has bundled. */
const serverEntries = {
  'astro/app/entrypoint': { createApp: needsRealAstro('createApp') },
  'astro/app/entrypoint/dev': { createApp: needsRealAstro('createApp') },
  'astro/app/entrypoint/prod': { createApp: needsRealAstro('createApp') },
};

export const RARE_EXPORTS: Record<string, object> = {
  ...serverEntries,
  ...Object.fromEntries(
    Object.entries(runtimeFiles).map(([file, exports]) => [`astro/runtime/server/${file}`, exports]),
  ),
  'astro/app': app,
  'astro/app/fetch/default-handler': appFetchHandler,
  'astro/app/manifest': appManifest,
  'astro/app/node': appNode,
  'astro/cache/provider-utils': cacheUtils,
  'astro/content/runtime-assets': runtimeAssets,
  'astro/content/storage-driver-tests': storageDriverTests,
  'astro/env/runtime': envRuntime,
  'astro/env/setup': envSetup,
  'astro/logger': logger,
  'astro/logger/compose': composeLogger,
  'astro/logger/console': consoleLogger,
  'astro/logger/json': jsonLogger,
  'astro/logger/node': nodeLogger,
  'astro/markdown': markdown,
  'astro/runtime/prerender/static-paths.js': staticPaths,
  'astro/virtual-modules/live-config.js': liveConfig,
};
