import MagicString from 'magic-string';
import type { FileChange } from '../../core/files/file-system.ts';
import { isProjectPath, projectPath } from '../../core/files/paths.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { syntaxErrorPlace } from '../../core/graph/stack.ts';
import { end, lineBreaksOf, parseModule, start, staticString, visit } from '../../core/graph/syntax.ts';
import { ProjectError, placeError } from '../../core/problems/project-error.ts';
import type { Site } from '../../core/site/site.ts';
import { resolveImport } from './commonjs-imports.ts';
import { GUARD_DECLARATION, guardLoop } from './loop-guard.ts';
import { moduleUrl } from '../../core/http/file-urls.ts';

const isRemote = (specifier: string) => /^(https?:|data:|blob:|\/\/)/.test(specifier);

function parseCompiled(id: string, { code, map }: Compiled) {
  try {
    return parseModule(code);
  } catch (error) {
    throw placeError(error, syntaxErrorPlace(error, id, map));
  }
}

/** Points a module's imports at URLs, and gives it `import.meta.env`. Line numbers are preserved. */
async function linkForBrowser(site: Site, id: string, watched: WatchList): Promise<string> {
  const compiled = await site.browser.get(id, watched);
  if ('namespace' in compiled)
    throw new ProjectError(`${projectPath(id)} is only available server-side.`, { title: 'ServerOnlyModule' });
  const text = new MagicString(compiled.code);
  const links: Promise<unknown>[] = [];
  const isGuarded = isProjectPath(id) && site.command === 'dev';
  let hasLoops = false;
  if (isGuarded || /\b(import|from)\b/.test(compiled.code)) {
    visit(parseCompiled(id, compiled), (node) => {
      if (isGuarded && guardLoop(node, text)) hasLoops = true;
      if (!('source' in node) || !node.source) return;
      const { source } = node;
      const specifier = staticString(source);
      if (specifier === undefined || isRemote(specifier)) return;
      // `with { type: 'json' }` would make the browser refuse the JavaScript that the file is compiled to.
      if ('attributes' in node && node.attributes?.length)
        text.update(end(source), end(node), `;${lineBreaksOf(compiled.code.slice(end(source), end(node)))}`);
      const link = resolveImport(site, id, node, text, watched).then((target) =>
        text.update(start(source), end(source), JSON.stringify(moduleUrl(target))),
      );
      // A dynamic import may be optional and inside a `try`, so it must fail only when it runs.
      links.push(node.type === 'ImportExpression' ? link.catch(() => {}) : link);
    });
  }
  await Promise.all(links);
  if (hasLoops) text.append(GUARD_DECLARATION);
  if (compiled.code.includes('import.meta.env'))
    text.prepend(`import.meta.env = ${JSON.stringify(site.env.meta.browser)};`);
  if (compiled.code.includes('process.env.NODE_ENV'))
    text.replaceAll(/(?<![.\w$"'`])process\.env\.NODE_ENV\b(?!\s*=[^=])/g, JSON.stringify(site.env.meta.browser.MODE));
  return text.toString();
}

interface Served {
  code: Promise<string>;
  watched: WatchList;
}

/** The modules that the preview has asked for. */
export class BrowserModules {
  #site: Site;
  #served = new Map<string, Served>();
  /** The code that the preview was given for modules that edits have since outdated. */
  #outdated = new Map<string, Promise<string>>();

  constructor(site: Site) {
    this.#site = site;
  }

  code(id: string): Promise<string> {
    if (!this.#served.has(id)) {
      const watched = new WatchList();
      const code = linkForBrowser(this.#site, id, watched);
      code.catch(() => watched.watch(() => true));
      this.#served.set(id, { watched, code });
    }
    return this.#served.get(id)!.code;
  }

  invalidate(changes: FileChange[], recompiled: string[]): void {
    for (const [id, { code, watched }] of this.#served) {
      if (!recompiled.includes(id) && !changes.some(watched.isOutdatedBy)) continue;
      this.#served.delete(id);
      if (!this.#outdated.has(id)) this.#outdated.set(id, code);
    }
  }

  /**
   * Resolves to whether any outdated module now has different code than the preview was given. For example, an edit to
   * a component's markup does not change its script.
   */
  async takeChanged(): Promise<boolean> {
    const outdated = [...this.#outdated];
    this.#outdated.clear();
    const isChanged = async ([id, before]: (typeof outdated)[number]) =>
      (await before).trim() !== (await this.code(id)).trim();
    return (await Promise.all(outdated.map((entry) => isChanged(entry).catch(() => true)))).includes(true);
  }
}
