import type { RouteData } from 'astro';
import { clearActions } from 'astro/dist/actions/load.js';
import { DevFacadeApp } from 'astro/dist/core/app/dev-facade.js';
import { getSetCookiesFromResponse } from 'astro/dist/core/cookies/index.js';
import { setEnvironment } from 'astro/dist/core/environment/index.js';
import { DefaultFetchHandler } from 'astro/dist/core/fetch/default-handler.js';
import { setLogger } from 'astro/dist/core/logger/manifest-logger.js';
import { setAmbientManifest } from 'astro/dist/core/manifest/ambient.js';
import { clearMiddleware } from 'astro/dist/core/middleware/load.js';
import { getParams } from 'astro/dist/core/render/params-and-props.js';
import { getRouteCache } from 'astro/dist/core/render/route-cache.js';
import { createRequest } from 'astro/dist/core/request.js';
import { updateRouteTable } from 'astro/dist/core/routing/route-table.js';
import { validateAndDecodePathname } from 'astro/dist/core/util/pathname.js';
import { shouldAppendForwardSlash } from 'astro/dist/core/build/util.js';
import { type FileChange } from '../core/files/file-system.ts';
import { ROOT, absolutePath, urlToPath } from '../core/files/paths.ts';
import { writtenFile } from '../core/files/rewritten.ts';
import { findFile } from '../core/graph/find-file.ts';
import type { Exchange } from '../core/http/exchange.ts';
import type { Site } from '../core/site/site.ts';
import { createEnvironment } from './environment.ts';
import { internalsOf } from './internals.ts';
import { createManifest } from './manifest.ts';
import { changesRoutes, scanRoutes } from './routes.ts';

function decodePathname(pathname: string): string {
  try {
    return validateAndDecodePathname(pathname);
  } catch {
    return decodeURI(pathname);
  }
}

/** Astro's dev-mode app for one site. */
export class DevApp {
  readonly app: DevFacadeApp;
  #site: Site;
  #hasStaleRoutes = false;

  static async create(site: Site): Promise<DevApp> {
    const devApp = new DevApp(site, await scanRoutes(site));
    if (site.settings.config.security.csp) devApp.app.manifest.csp = (await import('./csp.ts')).manifestCsp(site);
    return devApp;
  }

  private constructor(site: Site, routes: RouteData[]) {
    const manifest = createManifest(site, routes);
    setLogger(manifest, internalsOf(site).logger);
    setEnvironment(manifest, createEnvironment(site));
    this.app = new DevFacadeApp(manifest, true);
    // Requests are reported with more detail elsewhere.
    this.app.logRequest = () => {};
    this.#site = site;
  }

  /** Returns whether the routes changed. */
  async update(changes: FileChange[]): Promise<boolean> {
    const { manifest } = this.app;
    clearMiddleware(manifest);
    clearActions(manifest);
    this.#hasStaleRoutes ||= changes.some((change) => changesRoutes(this.#site, change));
    if (!this.#hasStaleRoutes) return false;
    updateRouteTable(manifest, await scanRoutes(this.#site));
    this.#hasStaleRoutes = false;
    return true;
  }

  /** Makes `getStaticPaths` run again, for when its data changed but its module did not. */
  forgetStaticPaths(): void {
    getRouteCache(this.app.manifest).clearAll();
  }

  /** Finds the route for `pathname`, which must not include the base. */
  async match(pathname: string): Promise<RouteData> {
    setAmbientManifest(this.app.manifest);
    const matched = await this.app.devMatch(decodePathname(pathname));
    if (!matched) throw new Error('No route matched, and the default 404 route was not found.');
    return matched.routeData;
  }

  async render(exchange: Exchange, pathname: string, routeData: RouteData): Promise<Response> {
    const { request: wire, locals } = exchange;
    const { route: pattern, component: file } = routeData;
    exchange.route = {
      pattern,
      file: writtenFile(this.#site.files, file),
      params: getParams(routeData, decodePathname(pathname)) as Record<string, string>,
    };
    if (this.#site.files.isFile(absolutePath(file))) exchange.routeFile = absolutePath(file);
    const { base, trailingSlash, buildFormat } = this.app.manifest;
    const url = new URL(wire.url);
    url.pathname = base.replace(/\/$/, '') + pathname;
    const keepsSlash = shouldAppendForwardSlash(trailingSlash, buildFormat);
    if (!keepsSlash) url.pathname = url.pathname.replace(/\/$/, '');
    await this.#useFetchFile();
    const request = createRequest({
      url,
      method: wire.method,
      headers: new Headers(wire.headers),
      body: /^(GET|HEAD)$/.test(wire.method) ? undefined : ((wire.body ?? new Uint8Array()) as BodyInit),
      logger: internalsOf(this.#site).logger,
      isPrerendered: routeData.prerender,
      routePattern: routeData.component,
      init: { signal: exchange.signal },
    });
    const rendered = await this.app.render(request, { routeData, locals, clientAddress: '127.0.0.1' });
    Reflect.set(request, Symbol.for('astro.responseSent'), true);
    const headers = new Headers(
      [...getSetCookiesFromResponse(rendered)].map((cookie): [string, string] => ['set-cookie', cookie]),
    );
    rendered.headers.forEach((value, name) => headers.append(name, value));
    return new Response(rendered.body, { status: rendered.status, statusText: rendered.statusText, headers });
  }

  async #useFetchFile(): Promise<void> {
    const { fetchFile = 'fetch', srcDir } = this.#site.settings.config;
    const file = fetchFile !== null && findFile(this.#site.files, urlToPath(srcDir) + fetchFile);
    const custom =
      file && (await this.#site.server.import<{ default?: DefaultFetchHandler }>(file, `${ROOT}/`)).default;
    this.app.setFetchHandler(custom || new DefaultFetchHandler(this.app));
  }
}
