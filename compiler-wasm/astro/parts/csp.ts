// What turns `security.csp` into a policy.
export const PART = 'csp';

export {
  getAlgorithm,
  getDirectives,
  getScriptHashes,
  getScriptResources,
  getStrictDynamic,
  getStyleHashes,
  getStyleResources,
  trackScriptHashes,
  trackStyleHashes,
} from 'astro/dist/core/csp/common.js';
export { partitionByKind } from 'astro/dist/core/csp/runtime.js';
export { generateSpeculationRulesContent } from 'astro/dist/prefetch/speculation-rules.js';
