import type { RouteData, SSRManifest } from 'astro';
import { unlessThrown } from '../../protocol/unless-thrown.ts';
import { type FileChange } from '../core/files/file-system.ts';
import { ROOT, absolutePath, urlToPath } from '../core/files/paths.ts';
import { writtenFile } from '../core/files/rewritten.ts';
import { findFile } from '../core/graph/find-file.ts';
import type { Exchange } from '../core/http/exchange.ts';
import type { Site } from '../core/site/site.ts';
import { createEnvironment } from './environment.ts';
import { astroOf, internalsOf, type ServerPart } from './internals.ts';
import { createManifest } from './manifest.ts';
import { changesRoutes, scanRoutes } from './routes.ts';

interface BuiltOptions {
  /** Gives the error page that the build has written for this URL. */
  prerenderedErrorPageFetch(url: string): Promise<Response>;
}

/** Astro's dev-mode app for one site. */
export class DevApp {
  readonly app: InstanceType<ServerPart['DevFacadeApp']>;
  #site: Site;
  #astro: ServerPart;
  #hasStaleRoutes = false;

  static async create(site: Site): Promise<DevApp> {
    const devApp = new DevApp(site, await createManifest(site, await scanRoutes(site)));
    if (site.settings.config.security.csp) devApp.app.manifest.csp = await (await import('./csp.ts')).manifestCsp(site);
    return devApp;
  }

  private constructor(site: Site, manifest: SSRManifest) {
    this.#astro = astroOf(site);
    this.#astro.setLogger(manifest, internalsOf(site).logger);
    this.#astro.setEnvironment(manifest, createEnvironment(site));
    this.app = new this.#astro.DevFacadeApp(manifest, true);
    // Requests are reported with more detail elsewhere.
    this.app.logRequest = () => {};
    this.#site = site;
  }

  /** Returns whether the routes changed. */
  async update(changes: FileChange[]): Promise<boolean> {
    const { manifest } = this.app;
    this.#astro.clearMiddleware(manifest);
    this.#astro.clearActions(manifest);
    this.#hasStaleRoutes ||= changes.some((change) => changesRoutes(this.#site, change));
    if (!this.#hasStaleRoutes) return false;
    this.#astro.updateRouteTable(manifest, await scanRoutes(this.#site));
    this.#hasStaleRoutes = false;
    return true;
  }

  /** Makes `getStaticPaths` run again, for when its data changed but its module did not. */
  forgetStaticPaths(): void {
    this.#astro.getRouteCache(this.app.manifest).clearAll();
  }

  /** Finds the route for `pathname`, which must not include the base. */
  async match(pathname: string): Promise<RouteData> {
    this.#astro.setAmbientManifest(this.app.manifest);
    const matched = await this.app.devMatch(this.#decode(pathname));
    if (!matched) throw new Error('No route matched, and the default 404 route was not found.');
    return matched.routeData;
  }

  /** Without a route, Astro answers as it does for a path that an adapter could not match. */
  async render(exchange: Exchange, pathname: string, routeData?: RouteData, options?: BuiltOptions): Promise<Response> {
    const { request: wire, locals } = exchange;
    if (routeData) this.#noteRoute(exchange, pathname, routeData);
    this.#site.host?.addLocals?.(exchange);
    const { base, trailingSlash, buildFormat } = this.app.manifest;
    const url = new URL(wire.url);
    url.pathname = base.replace(/\/$/, '') + pathname;
    const keepsSlash = this.#astro.shouldAppendForwardSlash(trailingSlash, buildFormat);
    if (!keepsSlash) url.pathname = url.pathname.replace(/\/$/, '');
    await this.#useFetchFile();
    const request = this.#astro.createRequest({
      url,
      method: wire.method,
      headers: new Headers(wire.headers),
      body: /^(GET|HEAD)$/.test(wire.method) ? undefined : ((wire.body ?? new Uint8Array()) as BodyInit),
      logger: internalsOf(this.#site).logger,
      isPrerendered: routeData?.prerender,
      routePattern: routeData?.component ?? pathname,
      init: { signal: exchange.signal },
    });
    const rendered = await this.app.render(request, { routeData, locals, clientAddress: '127.0.0.1', ...options });
    Reflect.set(request, Symbol.for('astro.responseSent'), true);
    const headers = new Headers(
      [...this.#astro.getSetCookiesFromResponse(rendered)].map((cookie): [string, string] => ['set-cookie', cookie]),
    );
    rendered.headers.forEach((value, name) => headers.append(name, value));
    return new Response(rendered.body, { status: rendered.status, statusText: rendered.statusText, headers });
  }

  #noteRoute(exchange: Exchange, pathname: string, routeData: RouteData): void {
    const { route: pattern, component: file } = routeData;
    exchange.route = {
      pattern,
      file: writtenFile(this.#site.files, file),
      params: this.#astro.getParams(routeData, this.#decode(pathname)) as Record<string, string>,
    };
    if (this.#site.files.isFile(absolutePath(file))) exchange.routeFile = absolutePath(file);
  }

  #decode(pathname: string): string {
    return unlessThrown(() => this.#astro.validateAndDecodePathname(pathname)) ?? decodeURI(pathname);
  }

  async #useFetchFile(): Promise<void> {
    const { fetchFile = 'fetch', srcDir } = this.#site.settings.config;
    const file = fetchFile !== null && findFile(this.#site.files, urlToPath(srcDir) + fetchFile);
    const custom =
      file &&
      (await this.#site.server.import<{ default?: InstanceType<ServerPart['DefaultFetchHandler']> }>(file, `${ROOT}/`))
        .default;
    this.app.setFetchHandler(custom || new this.#astro.DefaultFetchHandler(this.app));
  }
}
