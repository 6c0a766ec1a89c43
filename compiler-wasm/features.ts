import { astroModules } from './astro/modules.ts';
import { coreKinds, queryKinds } from './kinds/index.ts';
import { nodeBuiltins } from './node/builtins.ts';
import { adapters } from './site/adapters.ts';
import type { Feature } from './site/feature.ts';

/** Earlier features win. Each is only a table: what it needs is loaded when a project uses it. */
export const features: Feature[] = [queryKinds, coreKinds, astroModules, adapters, nodeBuiltins];
