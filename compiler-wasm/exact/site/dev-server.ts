// `astro dev`. It follows edits by itself, so what is left to do here is to know when it has.
import type { ErrorPayload, HotPayload } from 'vite';
import type { SocketMessage, SocketRequest, WireRequest } from '../../../protocol/engine.ts';
import { openSocket } from '../http/web-socket.ts';
import { problemOfPayload } from './problems.ts';
import type { Server, ServerParts } from './server.ts';

/** Chokidar drops a change that comes within 50 ms of the one before, which fast typing would run into. */
const BETWEEN_WRITES_MS = 70;

/** Astro sends its overlay an error 200 ms after the error page, and highlights the code first. */
const OVERLAY_MS = 5000;
const ERROR_PAGE = /^<title>[^<]*<\/title><script type="module" src="[^"]*@vite\/client"><\/script>$/;

export class DevServer implements Server {
  #parts: ServerParts;
  #starting?: Promise<number>;
  #hasFailed = false;
  #writing = Promise.resolve();
  #wroteAt = 0;
  #unwritten = 0;
  /** Whether work that an edit caused may still be going on. */
  #isSettling = false;
  /** Whether Vite has told the page of the last edit, after which the page's requests need not wait. */
  #hasToldPage = false;
  #hasEdits = false;
  #pageSockets = new Set<MessagePort>();
  #onError = new Set<(payload: ErrorPayload) => void>();
  /** The error of the page that the preview was last sent. It went out before that page could listen. */
  #pageError?: ErrorPayload;

  constructor(parts: ServerParts) {
    this.#parts = parts;
    parts.astro.observer.onPayload = (payload) => this.#hear(payload);
  }

  start(): Promise<number> {
    const { astro, watched } = this.#parts;
    if (this.#starting) return this.#starting;
    this.#starting = this.#writing.then(() =>
      watched('Starting astro dev', async () => (await astro.run('dev')).address.port),
    );
    this.#starting.catch(() => (this.#hasFailed = true));
    return this.#starting;
  }

  edit(write: () => void): void {
    const { activity, reporter } = this.#parts;
    if (this.#hasFailed) [this.#starting, this.#hasFailed] = [undefined, false];
    if (!this.#starting) return write();
    this.#isSettling = this.#hasEdits = true;
    this.#hasToldPage = false;
    this.#unwritten++;
    this.#writing = this.#writing.then(async () => {
      // The watcher may miss what is written while the server starts.
      const hasStarted = await this.#starting?.catch(() => false);
      if (hasStarted === false) [this.#starting, this.#hasFailed] = [undefined, false];
      const wait = this.#wroteAt + BETWEEN_WRITES_MS - performance.now();
      if (wait > 0) await activity.pause(wait);
      reporter.problems.set('overlay', []);
      write();
      activity.noteEdit();
      this.#wroteAt = performance.now();
      this.#unwritten--;
    });
  }

  async respond(request: WireRequest, signal: AbortSignal) {
    const mode = request.headers.find(([name]) => name === 'sec-fetch-mode')?.[1];
    await this.#settle(() => !!mode && this.#hasToldPage);
    const response = await this.#parts.ports.request(await this.start(), request, signal);
    const isShortFailure = response.status === 500 && Number(response.headers.get('content-length')) < 200;
    const isErrorPage =
      isShortFailure && response.headers.has('content-length') && ERROR_PAGE.test(await response.clone().text());
    const error = isErrorPage ? await this.#nextError() : undefined;
    if (mode === 'navigate') this.#pageError = error;
    // An error of the code before an edit can arrive after that edit.
    if (mode === 'navigate' && response.ok) this.#parts.reporter.problems.set('overlay', []);
    return { response, problem: error && problemOfPayload(this.#parts.files, error) };
  }

  async applyEdits(): Promise<boolean> {
    const hasEdits = this.#hasEdits || !this.#starting;
    this.#hasEdits = false;
    return hasEdits && !this.#pageSockets.size;
  }

  /** The page that had them is gone. */
  dropSockets(): void {
    this.#pageSockets.clear();
  }

  async connect(request: SocketRequest, page: MessagePort): Promise<void> {
    const { ports, reporter } = this.#parts;
    if (request.protocols.includes('vite-hmr')) this.#pageSockets.add(page);
    const onOpen = () => {
      if (this.#pageError && this.#pageSockets.has(page))
        page.postMessage({ type: 'message', data: JSON.stringify(this.#pageError) } satisfies SocketMessage);
    };
    const isClosedByServer = await openSocket(ports, await this.start(), request, page, onOpen);
    // Vite's client would wait for a restarted server from a shared worker, whose sockets do not lead here.
    if (!this.#pageSockets.delete(page) || !isClosedByServer) return;
    this.#hasEdits = true;
    reporter.report('outdated', undefined);
  }

  async #settle(isEnough: () => boolean): Promise<void> {
    while (this.#isSettling && !isEnough()) {
      const writing = this.#writing;
      await writing;
      await this.#parts.activity.untilQuiet(isEnough);
      if (writing === this.#writing && !isEnough()) this.#isSettling = false;
    }
  }

  #nextError(): Promise<ErrorPayload | undefined> {
    return new Promise((resolve) => {
      const settle = (payload?: ErrorPayload) => (this.#onError.delete(settle), resolve(payload));
      this.#onError.add(settle);
      void this.#parts.activity.pause(OVERLAY_MS).then(() => settle());
    });
  }

  #hear(payload: HotPayload): void {
    const { files, reporter } = this.#parts;
    if (payload.type === 'update' || payload.type === 'full-reload') this.#hasToldPage = !this.#unwritten;
    if (payload.type !== 'error') return;
    reporter.problems.set('overlay', [problemOfPayload(files, payload)]);
    for (const listener of [...this.#onError]) listener(payload);
  }
}
