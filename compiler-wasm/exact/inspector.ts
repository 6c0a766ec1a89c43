// Answers the panels' questions, as far as Astro's public API lets it.
import type { IntegrationResolvedRoute } from 'astro';
import type { BrowserFrame, FileFrame, InspectorCalls } from '../../protocol/engine.ts';
import type { ConfigInfo, Problem, RouteInfo } from '../../protocol/reports.ts';
import { Buffer } from '../node/buffer.ts';
import type { FileSystem } from '../core/files/file-system.ts';
import { ROOT, absolutePath, isProjectPath, projectPath, urlToPath } from '../core/files/paths.ts';
import { compileLine } from '../core/graph/repl-line.ts';
import { traceBack } from '../core/graph/stack.ts';
import { makeProblem } from '../core/problems/describe.ts';
import { placeInline } from '../core/problems/inline-place.ts';
import type { Place } from '../core/problems/project-error.ts';
import { readManifest } from '../packages/manifest.ts';
import { OBSERVER_NAME, type Observer } from './site/observer.ts';

interface Parts {
  files: FileSystem;
  /** Resolves once the server has started. */
  observer(): Promise<Observer>;
  fetch: typeof fetch;
}

type Params = Record<string, string | undefined>;

const refusing = (member: string) => () =>
  Promise.reject(new Error(`The exact engine cannot serve ${member}. The fast engine can.`));

/** Gives the parameters that Astro's `paginate` would, which is not part of its public API. */
const paginateFor =
  ({ params: names }: IntegrationResolvedRoute) =>
  (items: unknown[], { pageSize = 10, params = {} }: { pageSize?: number; params?: Params } = {}) =>
    Array.from({ length: Math.max(1, Math.ceil(items.length / pageSize)) }, (_, index) => ({
      params: { ...params, page: index || !names.includes('...page') ? String(index + 1) : undefined },
    }));

async function pathsOf(route: IntegrationResolvedRoute, { vite, assets, config }: Observer): Promise<string[]> {
  if (route.pathname !== undefined) return [route.pathname];
  if (!route.isPrerendered || route.type === 'redirect') return [];
  if (!vite) {
    const folders = [config!.build.client, config!.outDir].map(urlToPath);
    return (assets?.get(route.pattern) ?? [])
      .map(urlToPath)
      .map((file) =>
        file.slice(folders.find((folder) => file.startsWith(folder))!.length - 1).replace(/(\/index)?\.html$/, ''),
      );
  }
  const { getStaticPaths } = await vite.ssrLoadModule(route.entrypoint);
  const listed: { params: Params }[] = await getStaticPaths({
    paginate: paginateFor(route),
    routePattern: route.pattern,
  });
  return listed.flat().map(({ params }) => route.generate(params));
}

export function createInspector({ files, observer, fetch }: Parts): InspectorCalls {
  /** The dev server sends each module with its source map. */
  async function placeOf({ url, line, column }: FileFrame): Promise<Place | undefined> {
    const file = ROOT + decodeURI(new URL(url).pathname);
    if (files.isFile(`${ROOT}/public${file.slice(ROOT.length)}`))
      return { file: `${ROOT}/public${file.slice(ROOT.length)}`, line, column };
    if (!isProjectPath(file) || !files.isFile(file)) return undefined;
    const map = /sourceMappingURL=data:[^,]*,(\S+)\s*$/.exec(await (await fetch(url)).text())?.[1];
    return traceBack(map && Buffer.from(map, 'base64').toString(), { file, line, column });
  }

  async function locate(frames: BrowserFrame[]): Promise<Pick<Problem, 'location' | 'frame'>> {
    for (const at of frames) {
      const place =
        'script' in at ? placeInline(files, at.script, at.offset) : await placeOf(at).catch(() => undefined);
      const { location, frame } = makeProblem(files, 'error', '', { place });
      if (location) return { location, frame };
    }
    return {};
  }

  return {
    async routes() {
      const observed = await observer();
      if (!observed.routes)
        throw new Error('The exact engine cannot serve routes() before Astro 5, which first lists them.');
      const base = observed.config!.base.replace(/\/$/, '');
      const describe = async (route: IntegrationResolvedRoute): Promise<RouteInfo> => ({
        pattern: route.pattern,
        type: route.type,
        file: files.isFile(absolutePath(route.entrypoint)) ? projectPath(route.entrypoint) : undefined,
        prerendered: route.isPrerendered,
        ...(await pathsOf(route, observed).then(
          (paths) => ({ paths: paths.map((path) => base + (path || '/')) }),
          ({ message }) => ({ paths: [], error: String(message) }),
        )),
      });
      return Promise.all(observed.routes.filter(({ origin }) => origin !== 'internal').map(describe));
    },
    async info(): Promise<ConfigInfo> {
      const { output, adapter, integrations } = (await observer()).config!;
      const describe = ({ name }: { name: string }) => ({
        name,
        version: readManifest(files, `${ROOT}/node_modules/${name}`).version,
      });
      const isListed = ({ name }: { name: string }) =>
        ![OBSERVER_NAME, adapter?.name].includes(name) && !name.startsWith('astro:');
      return {
        output,
        adapter: adapter && describe(adapter),
        integrations: integrations.filter(isListed).map(describe),
      };
    },
    compileLine: async (code) => compileLine(code, {}, true),
    async moduleUrl(specifier) {
      const { vite } = await observer();
      if (!vite)
        throw new Error(`A built page has only its bundles. Switch the preview to Dev to import "${specifier}" there.`);
      return /^[./]/.test(specifier) ? new URL(specifier, 'file:///').pathname : `/@id/${specifier}`;
    },
    locate: (stacks) => Promise.all(stacks.map(locate)),
    explain: async (error) => error,
    output: refusing('output()'),
    evaluate: refusing("evaluate() on the server's side"),
    completions: refusing("completions() on the server's side"),
    declarations: refusing('declarations()'),
  };
}
