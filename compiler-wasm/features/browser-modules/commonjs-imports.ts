import MagicString from 'magic-string';
import { ROOT } from '../../core/files/paths.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import { end, parseModule, start, staticString, visit } from '../../core/graph/syntax.ts';
import type { Import } from '../../packages/commonjs/interop.ts';
import type { Site } from '../../core/site/site.ts';

const MAY_BE_COMMONJS = new RegExp(`^${ROOT}/node_modules/.*\\.js$|\\.cjs$|^orrery:builtin`);

/** The module that an import should name. If its target is CommonJS, that is a view of it, and `text` is adapted. */
export async function resolveImport(
  site: Site,
  importer: string,
  node: Import,
  text: MagicString,
  watched: WatchList,
): Promise<string> {
  const target = await site.source.resolve(staticString(node.source)!, importer, 'browser', watched);
  if (!MAY_BE_COMMONJS.test(target) || importer.startsWith('orrery:commonjs-view')) return target;
  // A failure is left to the module's own request.
  if (!('isCommonJs' in (await site.browser.get(target, watched).catch(() => ({}))))) return target;
  return (await import('../../packages/commonjs/interop.ts')).adaptImport(site.files, node, text, importer, target);
}

/** The same for a bundler, which resolves all other imports, and reports all faults, by itself. */
export async function withCommonJsViews(site: Site, id: string, code: string): Promise<string> {
  // Of Orrery's own modules, only a renderer may meet a project's CommonJS copy of its framework.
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
