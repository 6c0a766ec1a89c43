import MagicString from 'magic-string';
import { WatchList } from '../../core/files/watch-list.ts';
import { end, parseModule, start, staticString, visit } from '../../core/graph/syntax.ts';
import type { Import } from '../../packages/commonjs/interop.ts';
import { INSTALLED } from '../../packages/folders.ts';
import type { Site } from '../../core/site/site.ts';

const MAY_BE_COMMONJS = new RegExp(`${INSTALLED}.*\\.js$|\\.cjs$|^orrery:builtin`);

/** Resolves an import. If the target is CommonJS, returns the id of a view of it, and adapts the import in `text`. */
export async function resolveImport(
  site: Site,
  importer: string,
  node: Import,
  text: MagicString,
  watched: WatchList,
): Promise<string> {
  const target = await site.source.resolve(staticString(node.source)!, importer, 'browser', watched);
  if (!MAY_BE_COMMONJS.test(target) || importer.startsWith('orrery:commonjs-view')) return target;
  // Ignore a failure here. It is reported when the module itself is requested.
  if (!('isCommonJs' in (await site.browser.get(target, watched).catch(() => ({}))))) return target;
  return (await import('../../packages/commonjs/interop.ts')).adaptImport(site.files, node, text, importer, target);
}

/**
 * Points imports of CommonJS modules at their views, for a bundler. The bundler resolves all other imports and reports
 * errors itself.
 */
export async function withCommonJsViews(site: Site, id: string, code: string): Promise<string> {
  // Among Orrery's own modules, only a renderer can import a project's CommonJS copy of its framework.
  if (/^\/node_modules\/(?!orrery\/shipped\/(astrojs|nanostores)_react)/.test(id) || !/\b(import|from)\b/.test(code))
    return code;
  const text = new MagicString(code);
  const adapt = async (node: Import) => {
    const target = await resolveImport(site, id, node, text, new WatchList());
    if (target.startsWith('orrery:commonjs-view'))
      text.update(start(node.source!), end(node.source!), JSON.stringify(target));
  };
  const adapting: Promise<void>[] = [];
  try {
    visit(parseModule(code), (node) => {
      if ('source' in node && staticString(node.source)) adapting.push(adapt(node));
    });
  } catch {
    return code;
  }
  await Promise.allSettled(adapting);
  return text.toString();
}
