import { AstroError, AstroErrorData } from '@astrojs/runtime/_internal/core/errors/index.js';
import type { Site } from '../../core/site/site.ts';
import { astroOf } from '../internals.ts';

/** The checked values of `astro:env/client` or `astro:env/server`. */
export function envValues(site: Site, context: 'client' | 'server'): Record<string, unknown> {
  const { settings, env } = site;
  const { schema, validateSecrets } = settings.config.env;
  const values: Record<string, unknown> = {};
  const invalid = [];
  for (const [key, options] of Object.entries(schema)) {
    if (options.access === 'secret' && context === 'client' && !validateSecrets) continue;
    const result = astroOf(site).validateEnvVariable(env.loaded[key] || undefined, options);
    if (!result.ok) invalid.push({ key, type: astroOf(site).getEnvFieldType(options), errors: result.errors });
    else if (options.context === context) values[key] = result.value;
  }
  if (!invalid.length) return values;
  const { EnvInvalidVariables } = AstroErrorData;
  throw new AstroError({
    ...EnvInvalidVariables,
    message: EnvInvalidVariables.message(astroOf(site).invalidVariablesToError(invalid)),
  });
}
