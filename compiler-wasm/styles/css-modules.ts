import type { AcceptedPlugin } from 'postcss';
import postcssModules from 'postcss-modules';
import type { LoadContext } from '../site/feature.ts';
import { locateImport } from './locate.ts';

type Classes = Record<string, string>;

/** The plugin that Vite uses, so names come out the same. */
export function cssModules(context: LoadContext, receive: (classes: Classes) => void): AcceptedPlugin {
  const options = context.site.settings.config.vite.css?.modules || {};
  return postcssModules({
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
