import { assetKinds } from './assets/feature.ts';
import { assetModules } from './astro/asset-modules.ts';
import { astroModules } from './astro/modules.ts';
import { transitions } from './astro/transitions.ts';
import { buildIntegrations } from './build/feature.ts';
import { content } from './content/index.ts';
import { frameworks } from './frameworks/index.ts';
import { serverConsole } from './inspect/server-console.ts';
import { coreKinds, queryKinds } from './kinds/index.ts';
import { markdown } from './markdown/index.ts';
import { nodeBuiltins } from './node/builtins.ts';
import { shippedPackages } from './shipped/index.ts';
import { packages } from './packages/feature.ts';
import { adapters } from './site/adapters.ts';
import type { Feature } from './site/feature.ts';
import { tailwind } from './styles/tailwind/feature.ts';

/** Earlier features win. Each is only a table: what it needs is loaded when a project uses it. */
export const features: Feature[] = [
  queryKinds,
  assetKinds,
  assetModules,
  tailwind,
  shippedPackages,
  frameworks,
  transitions,
  coreKinds,
  markdown,
  astroModules,
  adapters,
  buildIntegrations,
  nodeBuiltins,
  serverConsole,
  // Last, as its loaders run the project's code when the site starts.
  content,
  packages,
];
