import type { Feature } from '../core/site/feature.ts';
import { adapters } from '../features/adapters/index.ts';
import { assets } from '../features/assets/index.ts';
import { astroApi } from '../features/astro-api/index.ts';
import { buildIntegrations } from '../features/build/index.ts';
import { nodeBuiltins } from '../features/builtins/index.ts';
import { componentParts, components } from '../features/components/index.ts';
import { content } from '../features/content/index.ts';
import { silentMistakes } from '../features/explain/index.ts';
import { frameworks } from '../features/frameworks/index.ts';
import { hotUpdates } from '../features/hot/index.ts';
import { middlewareTracing } from '../features/inspection/index.ts';
import { markdown } from '../features/markdown/index.ts';
import { rawText, scripts } from '../features/scripts/index.ts';
import { styles } from '../features/styles/index.ts';
import { tailwind } from '../features/styles/tailwind/index.ts';
import { vitePluginHooks } from '../features/vite-plugins/index.ts';
import { packages } from '../packages/index.ts';
import { shippedPackages } from '../packages/shipped/index.ts';
import { twins } from '../packages/twins/index.ts';

/**
 * Features are asked in this order, and the first that answers wins. Each is only a table: the code behind it is
 * downloaded when a project first uses it.
 */
export const features: Feature[] = [
  vitePluginHooks,
  rawText,
  componentParts,
  assets,
  tailwind,
  shippedPackages,
  twins,
  frameworks,
  components,
  scripts,
  styles,
  markdown,
  astroApi,
  middlewareTracing,
  hotUpdates,
  adapters,
  buildIntegrations,
  nodeBuiltins,
  silentMistakes,
  // Content starts after the features above, because its loaders run the project's code.
  content,
  packages,
];
