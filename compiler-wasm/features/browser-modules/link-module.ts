// Makes a compiled module ready for the browser.
import type { Node } from 'estree';
import MagicString from 'magic-string';
import { isPackagePath, isProjectPath, projectPath, splitId } from '../../core/files/paths.ts';
import type { WatchList } from '../../core/files/watch-list.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { syntaxErrorPlace, traceBack } from '../../core/graph/stack.ts';
import { end, lineBreaksOf, parseModule, start, staticString, visit } from '../../core/graph/syntax.ts';
import { moduleUrl } from '../../core/http/file-urls.ts';
import { ProjectError, placeAt, placeError } from '../../core/problems/project-error.ts';
import type { Site } from '../../core/site/site.ts';
import { acceptCall, exportedNames, importedNames, type AcceptCall } from '../hot/accepts.ts';
import type { GraphNode } from '../hot/boundaries.ts';
import { HOT_CLIENT_MODULE } from '../hot/index.ts';
import { urlOfId } from '../vite-plugins/modules/module-url.ts';
import { resolveImport } from './commonjs-imports.ts';
import { GUARD_DECLARATION, guardLoop } from '../../core/graph/loop-guard.ts';

export interface Linked extends GraphNode {
  code: string;
  /** The stylesheet that the module adds to the page. */
  css?: string;
  /** Whether the module does nothing else, so that a change to it needs no code to run. */
  isOnlyStyle: boolean;
  /** Whether its components are swapped by name, so that it does no harm if one version of it runs twice. */
  isRefreshed?: boolean;
}

const quote = JSON.stringify;

const isRemote = (specifier: string) => /^(https?:|data:|blob:|\/\/)/.test(specifier);

function parseCompiled(id: string, { code, map }: Compiled) {
  try {
    return parseModule(code);
  } catch (error) {
    throw placeError(error, syntaxErrorPlace(error, id, map));
  }
}

/** Points a module's imports at URLs, and gives it `import.meta.env` and `hot`. Line numbers are preserved. */
export async function linkModule(site: Site, id: string, watched: WatchList): Promise<Linked> {
  const compiled = await site.browser.get(id, watched);
  if ('namespace' in compiled)
    throw new ProjectError(`${projectPath(id)} is only available server-side.`, { title: 'ServerOnlyModule' });
  const { code, css, map } = compiled;
  const text = new MagicString(code);
  const linked: Linked = { code, css, isOnlyStyle: false, imports: new Map(), acceptsSelf: false, acceptedIds: [] };
  const resolve = (specifier: string) => site.source.resolve(specifier, id, 'browser', watched);
  const isGuarded = isProjectPath(id) && site.command === 'dev';
  const tree =
    isGuarded || css !== undefined || /\b(import|from)\b/.test(code) ? parseCompiled(id, compiled) : undefined;
  const links: Promise<unknown>[] = [];
  let hasLoops = false;

  async function linkAccept({ method, named }: AcceptCall): Promise<void> {
    const names = named?.map((node) => {
      const place = traceBack(map, placeAt(splitId(id)[0], code, start(node)));
      const name = staticString(node);
      if (name === undefined)
        throw new ProjectError(`import.meta.hot.${method}() can only be given plain strings.`, { place });
      return name;
    });
    if (!names) linked.acceptsSelf = true;
    else if (method === 'acceptExports') {
      const accepted = (linked.acceptedExports ??= []);
      accepted.push(...names);
      linked.acceptsSelf ||= exportedNames(tree!).every((name) => accepted.includes(name));
    } else {
      const ids = await Promise.all(names.map(resolve));
      linked.acceptedIds.push(...ids);
      named!.forEach((node, index) => text.update(start(node), end(node), quote(urlOfId(ids[index]))));
    }
  }

  function linkImport(node: Node): void {
    if (!('source' in node) || !node.source) return;
    const { source } = node;
    const specifier = staticString(source);
    if (specifier === undefined || isRemote(specifier)) return;
    // `with { type: 'json' }` would make the browser refuse the JavaScript that the file is compiled to.
    if ('attributes' in node && node.attributes?.length)
      text.update(end(source), end(node), `;${lineBreaksOf(code.slice(end(source), end(node)))}`);
    const link = resolveImport(site, id, node, text, watched).then((target) => {
      linked.imports.set(target, [...(linked.imports.get(target) ?? []), ...importedNames(node)]);
      text.update(start(source), end(source), quote(moduleUrl(target)));
    });
    // A dynamic import may be optional and inside a `try`, so it must fail only when it runs.
    links.push(node.type === 'ImportExpression' ? link.catch(() => {}) : link);
  }

  let usesHot = code.includes('import.meta.hot') && !isPackagePath(id);
  if (tree) {
    visit(tree, (node) => {
      if (isGuarded && guardLoop(node, text)) hasLoops = true;
      const accept = usesHot && acceptCall(node);
      if (accept) links.push(linkAccept(accept));
      linkImport(node);
    });
  }
  await Promise.all(links);
  linked.isOnlyStyle = css !== undefined && !linked.imports.size && !exportedNames(tree!).length;

  if (tree && site.settings.renderers.length && css === undefined) {
    const { addRefresh } = await import('../frameworks/refresh/add-refresh.ts');
    const urlOf = async (specifier: string) => moduleUrl(await resolve(specifier));
    if (await addRefresh({ site, id, tree, text, urlOf })) usesHot = linked.acceptsSelf = linked.isRefreshed = true;
  }
  if (hasLoops) text.append(GUARD_DECLARATION);
  if (usesHot) {
    const client = quote(moduleUrl(await resolve(HOT_CLIENT_MODULE)));
    text.prepend(
      `import { createHotContext as __createHot } from ${client}; import.meta.hot = __createHot(${quote(urlOfId(id))});`,
    );
  }
  if (code.includes('import.meta.env')) text.prepend(`import.meta.env = ${quote(site.env.meta.browser)};`);
  if (code.includes('process.env.NODE_ENV'))
    text.replaceAll(/(?<![.\w$"'`])process\.env\.NODE_ENV\b(?!\s*=[^=])/g, quote(site.env.meta.browser.MODE));
  return { ...linked, code: text.toString() };
}
