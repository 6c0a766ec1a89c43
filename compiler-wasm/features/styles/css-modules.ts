import type { AcceptedPlugin } from 'postcss';
import postcssModules from 'postcss-modules';
import { createHash } from '../../node/crypto.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { locateImport } from './locate.ts';

type Classes = Record<string, string>;

/**
 * Generates Astro's class names for dev, which an edit does not change. As in Vite, a build uses the plugin's names.
 */
function stableName(name: string, file: string): string {
  const hash = String(createHash('sha256').update(`${file}\0${name}`).digest('base64'));
  return `_${name}_${hash.slice(0, 5).replaceAll('+', '-').replaceAll('/', '_')}`;
}

export function cssModules(context: LoadContext, receive: (classes: Classes) => void): AcceptedPlugin {
  const options = context.site.settings.config.vite.css?.modules || {};
  return postcssModules({
    generateScopedName: context.site.command === 'dev' ? stableName : undefined,
    ...(options as Parameters<typeof postcssModules>[0]),
    getJSON(file, classes, output = file) {
      receive(classes);
      options.getJSON?.(file, classes, output);
    },
    async resolve(specifier, importer) {
      const file = await locateImport(specifier, importer, context);
      context.watch(file);
      return file;
    },
  });
}
