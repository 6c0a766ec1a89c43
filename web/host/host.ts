import { BASE_STYLE } from '../../protocol/base-style.ts';
import type { PackageQuery } from '../../protocol/declarations.ts';
import type { EngineEvent } from '../../protocol/engine.ts';
import type { FileChanges } from '../../protocol/files.ts';
import type { HostCalls, HostEvent, HostOptions } from '../../protocol/host.ts';
import type { HotMessage } from '../../protocol/hot.ts';
import { limits } from '../../protocol/limits.ts';
import type { BuildResult, Evaluation, Problem, Side, Task } from '../../protocol/reports.ts';
import type { RequestOptions, RunOptions, SandboxResponse } from '../../protocol/sandbox.ts';
import { localDeployment, ownerDeployment, ownsOrigin, parentOrigin, projectUrl, wantsIsolation } from './addresses.ts';
import { Builder } from './builder.ts';
import { deployment } from './deployment.ts';
import { EngineClient } from './engine-client.ts';
import { HttpClient } from './http-client.ts';
import { PageWatcher } from './inspect/page-watcher.ts';
import { downloadTarball, Notices, runOnAppOrigin } from './notices.ts';
import type { PageWindow } from './preview/capture-navigation.ts';
import { FrameView } from './preview/frame-view.ts';
import { Preview } from './preview/preview.ts';
import { queryElements } from './preview/query.ts';
import { forgetServiceWorker } from './service-worker-link.ts';

/** For work that runs the project's code, which may wait for something that never comes. */
function withinResponseTime<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const late = new Error(`There was no answer within ${limits.responseMs / 1000} seconds.`);
    const timer = setTimeout(reject, limits.responseMs, late);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function adoptBaseStyle(page: PageWindow): void {
  const sheet = new page.CSSStyleSheet();
  sheet.replaceSync(BASE_STYLE);
  page.document.adoptedStyleSheets = [sheet];
}

/** The sandbox's side of `createSandbox`. It owns the engine's worker, the cookie jar and the preview. */
export class Host implements HostCalls {
  #emit: (event: HostEvent) => void;
  /** Why the exact engine cannot run in this frame. */
  #refusal?: Problem;

  #setEngine!: (engine: EngineClient) => void;
  /** Pending until the project is allowed to run. */
  #engine = new Promise<EngineClient>((resolve) => (this.#setEngine = resolve));
  #http = new HttpClient(
    async (request) => (await this.#engine).handle(request),
    () => this.#preview.isLoadingEdit,
  );
  #builder = new Builder();
  #tasks: Record<'engine' | 'build', Task[]> = { engine: [], build: [] };
  #isLasting = false;
  #pagePath = '/';
  #offlineTimer?: ReturnType<typeof setTimeout>;
  #onPage: ((page: PageWindow) => void)[] = [];
  #notices: Notices;
  #preview: Preview;
  #watcher = new PageWatcher({
    // A page's log must not start a worker again that was stopped for looping.
    locate: (stacks) => this.#engine.then((engine) => (engine.isRunning ? engine.inspect('locate', stacks) : [])),
    explain: (error) => this.#engine.then((engine) => (engine.isRunning ? engine.inspect('explain', error) : error)),
    logs: (detail) => this.#emit({ type: 'logs', detail }),
    error: (problem) => this.#notices.add('browser', problem),
  });

  constructor(emit: (event: HostEvent) => void, refusal?: Problem) {
    this.#emit = emit;
    this.#refusal = refusal;
    this.#notices = new Notices((detail) => emit({ type: 'problems', detail }), {
      reveal: (detail) => emit({ type: 'reveal', detail }),
      retry: () => void this.retry(),
      openApp: () => void this.#openApp(),
      switchTo: (detail) => emit({ type: 'engine', detail }),
      fix: ({ changes }) => {
        emit({ type: 'files', detail: changes });
        void this.write(changes);
      },
    });
    const sendHot = (message: HotMessage) => void this.#engine.then((engine) => engine.sendHot(message));
    this.#preview = new Preview({
      createView: (listener, history) =>
        new FrameView({
          http: this.#http,
          watcher: this.#watcher,
          history,
          listener,
          sendHot,
          onPage: (page) => this.#onPage.forEach((prepare) => prepare(page)),
        }),
      fetchPage: (request) => this.#http.fetchPage(request),
      notices: this.#notices,
      typing: this.#notices.typing,
      applyEdits: async () => (await this.#engine).applyEdits(),
      startPage: () => void this.#engine.then((engine) => engine.startPage()),
      announce: (detail) => {
        this.#pagePath = detail.path || '/';
        emit({ type: 'page', detail });
        if (!detail.loading) this.#prepareForOffline();
      },
    });
  }

  async start({ trusted, isLasting, cookies, baseStyle, ...options }: HostOptions): Promise<void> {
    if (cookies) this.#http.jar.restore(cookies);
    const refusal = options.engine === 'exact' ? this.#refusal : undefined;
    this.#isLasting = isLasting;
    if (!isLasting && ownsOrigin) addEventListener('pagehide', forgetServiceWorker);
    const { registry, isAppOrigin, ownEmbedsOnly } = await deployment;
    // On the app's origin, project code can reach the user's saved work. There, `trusted` is believed only if it comes
    // from a page of that same origin. No other page has received this frame's port.
    const isOwn = trusted && parentOrigin === location.origin;
    if (ownEmbedsOnly && !isOwn) throw new Error(`${location.host} runs only the examples in its own pages.`);
    this.#notices.isOwnSite = Boolean(ownEmbedsOnly);
    if (baseStyle) this.#onPage.push(adoptBaseStyle);
    if (wantsIsolation) {
      const { bridgeSockets } = await import('./preview/page-sockets.ts');
      this.#onPage.push((page) =>
        bridgeSockets(page, (request, port) => void this.#engine.then((engine) => engine.connect(request, port))),
      );
    }
    const run = () =>
      this.#setEngine(
        new EngineClient(
          isAppOrigin ? localDeployment.href : ownerDeployment,
          {
            ...options,
            registry,
            origin: location.origin,
            ownsOrigin,
            isLasting,
            allowedTarballs: trusted ? undefined : [],
          },
          (event) => this.#relay(event),
          refusal,
        ),
      );
    if (isAppOrigin && !isOwn) void this.#notices.ask(runOnAppOrigin()).then(run);
    else run();
  }

  ping(): void {}

  handOver(): string {
    removeEventListener('pagehide', forgetServiceWorker);
    return this.#http.jar.save();
  }

  async request(path: string, init?: RequestOptions): Promise<SandboxResponse> {
    const response = await this.#http.request(path, init);
    // The caller may look at the problems next, to learn why it failed.
    if (response.status >= 500) this.#notices.release();
    return response;
  }

  async write(changes: FileChanges): Promise<void> {
    (await this.#engine).write(changes);
    this.#notices.noteEdit(changes);
    this.#preview.followEdit();
  }

  navigate = async (path: string) => this.#preview.navigate({ url: projectUrl(path) });
  back = () => this.#preview.traverse(-1);
  forward = () => this.#preview.traverse(1);
  reload = () => this.#preview.traverse(0);

  async configure(options: RunOptions): Promise<void> {
    const engine = await this.#engine;
    // The owner passes on its user's own choice, so there is no need to ask about it.
    if (options.astro && options.astro !== engine.options.astro) engine.options.allowedTarballs?.push(options.astro);
    engine.restart(options);
    await this.reload();
  }

  async build(): Promise<BuildResult> {
    const engine = await this.#engine;
    if (this.#refusal && engine.options.engine === 'exact') throw new Error(this.#refusal.message);
    return this.#builder.build(engine, (event) => {
      if (event.type === 'tasks') this.#setTasks('build', event.detail);
      else if (!['problems', 'unapprovedTarball', 'outgrown'].includes(event.type)) this.#relay(event);
    });
  }

  async evaluate(code: string, side: Side): Promise<Evaluation> {
    const engine = await this.#engine;
    const work = async () => {
      if (side === 'server') return engine.inspect('evaluate', code, this.#http.pageRequest(this.#pagePath));
      const { evaluateInPage } = await import('./inspect/page-repl.ts');
      return evaluateInPage(code, this.#preview.document, engine).finally(() => this.#watcher.reported);
    };
    return withinResponseTime(work()).catch(({ message }) => ({
      value: { type: 'error', text: message },
      threw: true,
    }));
  }

  async completions(path: string[], side: Side): Promise<string[]> {
    const engine = await this.#engine;
    if (side === 'server')
      return withinResponseTime(engine.inspect('completions', path, this.#http.pageRequest(this.#pagePath)));
    return (await import('./inspect/page-repl.ts')).replOf(this.#preview.document, engine).completions(path);
  }

  async declarations(query: PackageQuery) {
    const engine = await this.#engine;
    // The editor asks by itself, and that must not start a worker again that was stopped for looping.
    if (!engine.isRunning) throw new Error('The project is not running.');
    return engine.inspect('declarations', query);
  }

  routes = async () => withinResponseTime((await this.#engine).inspect('routes'));
  info = async () => withinResponseTime((await this.#engine).inspect('info'));
  output = async (file: string) => withinResponseTime((await this.#engine).inspect('output', file));
  cancelBuild = () => this.#builder.cancel();
  retry = () => this.configure({});
  pageHtml = async () => this.#preview.html;
  query = async (selector: string, styles?: string[], options?: { spaced?: boolean }) =>
    queryElements(this.#preview.document, selector, styles, options?.spaced);
  cookies = () => this.#http.jar.list();
  clearCookies = async () => this.#http.jar.clear();

  async #openApp(): Promise<void> {
    const [{ options }, { encodeLink }, { withLinkRelease }] = await Promise.all([
      this.#engine,
      import('../../project/link.ts'),
      import('../../project/releases/link-release.ts'),
    ]);
    this.#emit({ type: 'openApp', detail: encodeLink(withLinkRelease({ ...options, path: this.#pagePath })) });
  }

  async #askAboutTarball(tarball: { name: string; url: string } | undefined): Promise<void> {
    if (!(await this.#notices.ask(tarball && downloadTarball(tarball.name, tarball.url)))) return;
    (await this.#engine).options.allowedTarballs?.push(tarball!.url);
    await this.retry();
  }

  #prepareForOffline(): void {
    if (!this.#isLasting) return;
    const keep = async () => {
      const { keepForOffline } = await import('./offline.ts');
      await keepForOffline(await (await this.#engine).call((engine) => engine.loadedUrls()));
    };
    clearTimeout(this.#offlineTimer);
    // This fails without storage or a network. The project then simply does not work offline.
    this.#offlineTimer = setTimeout(() => keep().catch(() => {}), 500);
  }

  #setTasks(owner: 'engine' | 'build', tasks: Task[]): void {
    this.#tasks[owner] = tasks;
    this.#emit({ type: 'tasks', detail: Object.values(this.#tasks).flat() });
  }

  #relay(event: EngineEvent): void {
    if (event.type === 'problems') this.#notices.set('engine', event.detail);
    else if (event.type === 'tasks') this.#setTasks('engine', event.detail);
    else if (event.type === 'outdated' || event.type === 'outgrown') this.#preview.followEdit();
    else if (event.type === 'hotMessage') this.#preview.tellPage(event.detail);
    else if (event.type === 'unapprovedTarball') void this.#askAboutTarball(event.detail);
    else if (event.type !== 'toolBusy' && event.type !== 'crash') this.#emit(event);
  }
}
