import { FILE_PREFIX, type WireRequest } from '../../protocol/engine.ts';
import { VERSION_PARAMETER, type HotMessage } from '../../protocol/hot.ts';
import { DevApp } from '../astro/dev-app.ts';
import { applyUrlRules } from '../astro/url-rules.ts';
import { moduleUrl, parseFileUrl } from '../core/http/file-urls.ts';
import { features } from './features.ts';
import { type FileChange } from '../core/files/file-system.ts';
import { ROOT, splitId, urlToPath } from '../core/files/paths.ts';
import { WatchList } from '../core/files/watch-list.ts';
import type { Compiled } from '../core/graph/module.ts';
import { fileAt, fileResponse, isSecretFile } from '../core/http/static-files.ts';
import type { Exchange } from '../core/http/exchange.ts';
import { ProjectError } from '../core/problems/project-error.ts';
import { createSite, type StartOptions, type StartedSite } from './create-site.ts';
import { PageChanges, type Changes } from './page-changes.ts';
import type { Site } from '../core/site/site.ts';
import { pluginDriver } from '../features/vite-plugins/hooks.ts';
import type { ServingSteps } from '../features/vite-plugins/server/middlewares.ts';
import { styleLanguage } from '../features/styles/languages.ts';

const textResponse = (text: string, type: string) =>
  new Response(text, { headers: { 'content-type': type, 'cache-control': 'no-cache' } });

/** The equivalent of `astro dev` for one site. It serves the site's files, modules and routes. */
export class DevServer {
  readonly site: Site;
  readonly app: DevApp;
  readonly isOutdatedBy: StartedSite['isOutdatedBy'];
  readonly changes: PageChanges;

  static async start(options: StartOptions): Promise<DevServer> {
    const started = await createSite(options);
    return new DevServer(started, await DevApp.create(started.site));
  }

  private constructor({ site, isOutdatedBy }: StartedSite, app: DevApp) {
    this.site = site;
    this.app = app;
    this.isOutdatedBy = isOutdatedBy;
    this.changes = new PageChanges(site);
  }

  async update(changes: FileChange[]): Promise<void> {
    this.changes.invalidate(changes);
    let hasNewData = false;
    for (const feature of features) if (await feature.update?.(this.site, changes)) hasNewData = true;
    if (hasNewData) this.app.forgetStaticPaths();
    const hasNewRoutes = await this.app.update(changes);
    if (hasNewData || hasNewRoutes) this.changes.outdateServer();
  }

  /** Takes note of the modules that Vite plugins have outdated, and of the reloads that they have asked for. */
  async #followPlugins(): Promise<void> {
    const outdated = pluginDriver(this.site)?.takeOutdated();
    if (!outdated) return;
    this.changes.followPlugins(outdated);
    if (!outdated.server && !outdated.serverModules.length) return;
    this.app.forgetStaticPaths();
    await this.app.update([]);
  }

  async applyEdits(): Promise<Changes> {
    await this.#followPlugins();
    return this.changes.take();
  }

  /** Takes an event that the page has sent with `import.meta.hot`. */
  receive({ event, data }: HotMessage): void {
    if (event === 'vite:invalidate' && this.changes.decline(Object(data).path))
      this.site.reporter.report('outdated', undefined);
    pluginDriver(this.site)?.environments.browser.hot.receive(event, data);
  }

  async handle(request: WireRequest, exchange: Exchange): Promise<Response> {
    await this.#followPlugins();
    const url = new URL(request.url);
    if (url.pathname.startsWith(FILE_PREFIX)) return this.#serveFile(url);
    const pathname = this.#applyUrlRules(url, new Headers(request.headers));
    if (typeof pathname !== 'string') return pathname;

    const steps: ServingSteps = {
      files: (path, { request }) => this.#serveStatic(path, url, new Headers(request.headers)),
      routes: async (path, current) => this.app.render(current, path, await this.app.match(path)),
    };
    const response =
      (await pluginDriver(this.site)?.middlewares.respond(pathname, exchange, steps)) ??
      (await steps.files(pathname, exchange)) ??
      (await steps.routes(pathname, exchange));
    for (const [name, value] of Object.entries(this.site.settings.config.server.headers ?? {}))
      if (value && !response.headers.has(name)) response.headers.set(name, String(value));
    return response;
  }

  #applyUrlRules(url: URL, headers: Headers): string | Response {
    const isPublicFile = (path: string) => !!fileAt(this.site.files, this.#publicFolder, path);
    return applyUrlRules(this.site, url, headers.get('accept') ?? undefined, isPublicFile);
  }

  get #publicFolder(): string {
    return urlToPath(this.site.settings.config.publicDir);
  }

  /** Serves files from `public/`, and source files by their own path, as in `<img src="/src/logo.png">`. */
  async #serveStatic(pathname: string, url: URL, headers: Headers): Promise<Response | undefined> {
    const destination = headers.get('sec-fetch-dest');
    const publicFile = fileAt(this.site.files, this.#publicFolder, pathname);
    if (publicFile) return fileResponse(this.site.files, publicFile, headers.get('range'));
    const inRoot = pathname.replace(`/@fs${ROOT}/`, '/');
    if (inRoot.startsWith('/node_modules/'))
      await (await import('../packages/on-disk/paths.ts')).installPath(this.site, ROOT + inRoot);
    const file = destination !== 'document' && pathname.includes('/', 1) && fileAt(this.site.files, ROOT, inRoot);
    if (!file) return this.#serveFromPlugin(pathname, url, destination);
    if (isSecretFile(file)) return undefined;
    if (destination === 'script')
      return textResponse(`export * from ${JSON.stringify(moduleUrl(file))};`, 'text/javascript');
    if (destination === 'style') return this.#serveStylesheet(file, url);
    this.changes.noteFile(file);
    return fileResponse(this.site.files, file);
  }

  /** A Vite plugin may claim a URL, as Expressive Code's does for its stylesheet and its script. */
  async #serveFromPlugin(pathname: string, url: URL, destination: string | null): Promise<Response | undefined> {
    const isModule = destination === 'style' || destination === 'script' || pathname.startsWith('/@id/');
    const id = isModule && (await pluginDriver(this.site)?.idOfUrl(pathname));
    if (!id || isSecretFile(splitId(id)[0])) return undefined;
    return destination === 'style'
      ? this.#serveStylesheet(id, url)
      : textResponse(await this.changes.serveModule(id), 'text/javascript');
  }

  async #serveStylesheet(file: string, url: URL): Promise<Response> {
    this.changes.noteStylesheet(file, url.pathname);
    return textResponse(((await this.site.browser.get(file)) as Compiled).css ?? '', 'text/css');
  }

  async #serveFile(url: URL): Promise<Response> {
    const { id, isModule } = parseFileUrl(url);
    // A URL can outlive the worker that made it. Resolving its id registers a provided module with this worker.
    const known = isModule
      ? await this.site.source.resolve(id, `${ROOT}/`, 'browser', new WatchList()).catch(() => id)
      : id;
    const [path] = splitId(known);
    if (isSecretFile(path)) throw new ProjectError(`${path} may hold secrets, so it is never sent to the browser.`);
    const isUpdate = url.searchParams.has(VERSION_PARAMETER);
    if (isModule) return textResponse(await this.changes.serveModule(known, isUpdate), 'text/javascript');
    const isFile = this.site.files.isFile(id);
    if (isFile && styleLanguage(id)) return this.#serveStylesheet(id, url);
    this.changes.noteFile(id);
    return isFile ? fileResponse(this.site.files, id) : new Response('Not found', { status: 404 });
  }
}
