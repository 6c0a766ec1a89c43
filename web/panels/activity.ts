import { FILE_PREFIX } from '../../protocol/engine.ts';
import type { Files } from '../../protocol/files.ts';
import type { BuildResult, LogEntry, RequestRecord } from '../../protocol/reports.ts';
import type { Sandbox } from '../../protocol/sandbox.ts';
import { Emitter } from '../../project/emitter.ts';
import type { Workspace } from '../../project/workspace.ts';
import { BoundedList } from './bounded-list.ts';

export type Logged = LogEntry & { times: number };

/** `order` counts up across both lists of requests. `times` counts the reloads that the record stands for. */
export type Requested = RequestRecord & { order: number; times: number };

export type Build =
  | { state: 'running'; cancel(): void }
  | { state: 'done'; result: BuildResult; source: Files; seconds: number }
  | { state: 'failed'; message: string }
  | { state: 'cancelled' };

const MEGABYTE = 1024 * 1024;
/** However much is logged, the panels draw no more often than this. */
const REDRAW_MS = 80;

const identity = ({ side, level, values, location }: LogEntry) => JSON.stringify([side, level, values, location]);

/** What a project has logged, answered and built. It listens from the start, while the panels are not yet loaded. */
export class Activity extends Emitter<{ change: void }> {
  readonly logs = new BoundedList<Logged>({ count: 1000, size: 8 * MEGABYTE });
  readonly requests = new BoundedList<Requested>({ count: 300, size: 4 * MEGABYTE });
  /**
   * Requests for modules and assets have their own list, so that a page with many of them does not push the other
   * requests out.
   */
  readonly fileRequests = new BoundedList<Requested>({ count: 300, size: MEGABYTE });
  build?: Build;

  #workspace: Workspace;
  #sandbox?: Sandbox;
  #order = 0;
  /** The settings of the present run, and the last entry that was logged before it. */
  #run: { key?: string; after?: Logged } = {};
  #isRedrawDue = false;

  constructor(workspace: Workspace) {
    super();
    this.#workspace = workspace;
    workspace.on('change', () => {
      const { engine, mode, astro, strict } = workspace.settings;
      const key = JSON.stringify([engine, mode, astro, strict]);
      if (key !== this.#run.key) this.#run = { key, after: this.logs.items.at(-1) };
      if (workspace.sandbox === this.#sandbox) return;
      this.#sandbox = workspace.sandbox;
      this.#sandbox?.on('logs', (entries) => entries.forEach((entry) => this.#addLog(entry)));
      this.#sandbox?.on('request', (record) => this.#addRequest(record));
    });
  }

  /** What the server side has printed since the engine, the mode or the release was last changed. */
  get serverLog(): string {
    const { items } = this.logs;
    return items
      .slice(items.indexOf(this.#run.after!) + 1)
      .filter(({ side }) => side === 'server')
      .map(({ values }) => values.map(({ text }) => text).join(' '))
      .join('\n');
  }

  clear(...lists: BoundedList<unknown>[]): void {
    for (const list of lists) list.clear();
    this.emit('change');
  }

  async startBuild(): Promise<void> {
    const { sandbox, files: source } = this.#workspace;
    if (!sandbox || this.build?.state === 'running') return;
    const controller = new AbortController();
    const began = performance.now();
    this.build = { state: 'running', cancel: () => controller.abort() };
    this.emit('change');
    try {
      const result = await sandbox.build({ signal: controller.signal });
      this.build = { state: 'done', result, source, seconds: (performance.now() - began) / 1000 };
    } catch (error) {
      this.build = controller.signal.aborted
        ? { state: 'cancelled' }
        : { state: 'failed', message: (error as Error).message };
    }
    this.emit('change');
  }

  #addLog(entry: LogEntry): void {
    const last = this.logs.items.at(-1);
    if (last && last !== this.#run.after && identity(last) === identity(entry)) last.times++;
    else this.logs.add({ ...entry, times: 1 });
    this.#changeSoon();
  }

  #addRequest(record: RequestRecord): void {
    const list = record.path.startsWith(FILE_PREFIX) ? this.fileRequests : this.requests;
    // Every key that is typed reloads the page, so only the latest of those requests is kept for each address.
    const isRepeated = ({ byEdit, method, path }: Requested) =>
      byEdit && method === record.method && path === record.path;
    const earlier = record.byEdit ? list.items.findLast(isRepeated) : undefined;
    if (earlier) list.remove(earlier);
    list.add({ ...record, order: this.#order++, times: (earlier?.times ?? 0) + 1 });
    this.#changeSoon();
  }

  #changeSoon(): void {
    if (this.#isRedrawDue) return;
    this.#isRedrawDue = true;
    setTimeout(() => {
      this.#isRedrawDue = false;
      this.emit('change');
    }, REDRAW_MS);
  }
}
