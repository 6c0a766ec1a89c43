import { join } from 'pathe';
import { moduleUrl } from '../../core/http/file-urls.ts';
import { ROOT, urlToPath } from '../../core/files/paths.ts';

/** Astro bundles a custom `client:*` directive into the page. Here the page imports it when an island needs it. */
export async function buildClientDirectiveEntrypoint(name: string, entrypoint: string | URL): Promise<string> {
  const specifier = String(entrypoint);
  const id = specifier.startsWith('file:')
    ? urlToPath(specifier)
    : specifier.startsWith('.')
      ? join(ROOT, specifier)
      : specifier;
  const run = `(...args) => import(${JSON.stringify(moduleUrl(id))}).then((directive) => directive.default(...args))`;
  return `(self.Astro ??= {})[${JSON.stringify(name)}] = ${run}; dispatchEvent(new Event(${JSON.stringify(`astro:${name}`)}));`;
}
