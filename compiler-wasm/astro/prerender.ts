// Renders a site's static routes, as `astro build` does.
import type { RouteData } from 'astro';
import type { FileSystem } from '../core/files/file-system.ts';
import { absolutePath, urlToPath } from '../core/files/paths.ts';
import { placeError } from '../core/problems/project-error.ts';
import type { Site } from '../core/site/site.ts';
import type { DevApp } from './dev-app.ts';
import { AstroError, AstroErrorData } from './errors.ts';
import { astroOf, loadPart, type ServerPart, internalsOf } from './internals.ts';
import * as buildPart from './parts/build.ts';

type Astro = Omit<ServerPart, 'PART'> & typeof buildPart;

export interface StaticPage {
  pathname: string;
  route: RouteData;
}

export interface Rendered extends StaticPage {
  /** The file's path, relative to the output folder. */
  file: string;
  body: Uint8Array;
}

/** Adds the route to the message of whatever `work` throws. */
export async function forRoute<Result>(
  files: FileSystem,
  name: string,
  { component }: RouteData,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    Object.defineProperty(error, 'failedRoute', { value: name, configurable: true });
    throw files.isFile(absolutePath(component)) && !error.stack?.includes('orrery:')
      ? placeError(error, { file: absolutePath(component) })
      : error;
  }
}

export class Prerenderer {
  #site: Site;
  #app: DevApp['app'];
  #astro: Astro;

  static async create(site: Site, app: DevApp): Promise<Prerenderer> {
    return new Prerenderer(site, app, await loadPart(site, buildPart));
  }

  private constructor(site: Site, { app }: DevApp, build: typeof buildPart) {
    const { settings } = site;
    if (settings.buildOutput === 'server' && !settings.adapter) throw new AstroError(AstroErrorData.NoAdapterInstalled);
    this.#site = site;
    this.#app = app;
    this.#astro = { ...astroOf(site), ...build };
    const dev = this.#astro.getEnvironment(app.manifest);
    this.#astro.setAmbientManifest(app.manifest);
    this.#astro.setEnvironment(app.manifest, {
      ...dev,
      runtimeMode: 'production',
      errorStrategy: 'build',
      // A redirect with parameters uses the static paths of its target route.
      getComponentByRoute: (manifest, route) => dev.getComponentByRoute(manifest, route.redirectRoute ?? route),
    });
  }

  /** Ends prerendering. From now on the app answers requests, and handles errors as a production server does. */
  finish(): void {
    this.#astro.setEnvironment(this.#app.manifest, {
      ...this.#astro.getEnvironment(this.#app.manifest),
      errorStrategy: 'default',
    });
  }

  /** Lists the pages to render. If two routes generate the same path, the first wins. Locale fallbacks come last. */
  async listPages(): Promise<StaticPage[]> {
    const { manifest } = this.#app;
    const all: StaticPage[] = [];
    for (const entry of manifest.routes) {
      // Astro's `StaticPaths` lists all routes at once, so give it one at a time to know which route failed.
      const routes = Object.assign([...manifest.routes], { [Symbol.iterator]: () => [entry].values() });
      const lister = new this.#astro.StaticPaths({
        manifest: { ...manifest, routes },
        getComponentByRoute: (route) => this.#astro.getEnvironment(manifest).getComponentByRoute(manifest, route),
      });
      all.push(...(await forRoute(this.#site.files, entry.routeData.route, entry.routeData, () => lister.getAll())));
    }
    const winners = new Map<string, StaticPage>();
    const isFallback = ({ route }: StaticPage) => Number(route.type === 'fallback');
    for (const page of all.sort((a, b) => isFallback(a) - isFallback(b))) {
      const key = page.pathname.replace(/\/$/, '');
      const winner = winners.get(key)?.route.route;
      if (winner === undefined) winners.set(key, page);
      else if (!isFallback(page)) this.#reportConflict(winner, page.route.route, key);
    }
    return [...winners.values()];
  }

  /** Renders a page. Resolves to undefined if the response does not produce a file. */
  render(page: StaticPage): Promise<Rendered | undefined> {
    const { pathname, route } = page;
    const { settings, logger } = internalsOf(this.#site);
    const { site, base, build, trailingSlash, server, outDir } = settings.config;
    return forRoute(this.#site.files, pathname, route, async () => {
      const origin = site ? new URL(site).origin : `http://localhost:${server.port}`;
      const url = this.#astro.getUrlForPath(
        pathname,
        base,
        origin,
        build.format,
        trailingSlash,
        route.type,
        route.isIndex,
      );
      const request = this.#astro.createRequest({
        url,
        headers: new Headers(),
        logger,
        isPrerendered: true,
        routePattern: route.component,
      });
      const body = await this.#bodyOf(await this.#app.render(request, { routeData: route }), url, route);
      if (!body) return undefined;
      const encoded = encodeURI(pathname);
      const file = this.#astro.getOutFile(
        build.format,
        this.#astro.getOutFolder({ outRoot: outDir, buildFormat: build.format, pathname: encoded, routeData: route }),
        encoded,
        route,
      );
      (route.distURL ??= []).push(file);
      return { ...page, body, file: urlToPath(file).slice(urlToPath(outDir).length) };
    });
  }

  async #bodyOf(response: Response, url: URL, route: RouteData): Promise<Uint8Array | undefined> {
    const { site, build, compressHTML } = this.#site.settings.config;
    const target = response.status >= 300 && response.status < 400 && response.headers.get('location');
    if (!target) return response.body ? new Uint8Array(await response.arrayBuffer()) : undefined;
    if (route.type === 'redirect' && !build.redirects) return undefined;
    const html = this.#astro.redirectTemplate({
      status: response.status,
      absoluteLocation: site ? new URL(target, site) : target,
      relativeLocation: target,
      from: url.pathname,
    });
    return new TextEncoder().encode(compressHTML ? html.replaceAll('\n', '') : html);
  }

  #reportConflict(winner: string, loser: string, pathname: string): void {
    const { PrerenderRouteConflict } = AstroErrorData;
    const message = PrerenderRouteConflict.message(winner, loser, pathname);
    const behaviour = this.#site.settings.config.prerenderConflictBehavior;
    if (behaviour === 'error')
      throw new AstroError({ ...PrerenderRouteConflict, message, hint: PrerenderRouteConflict.hint(winner, loser) });
    if (behaviour === 'warn') this.#site.logger.warn('build', message);
  }
}
