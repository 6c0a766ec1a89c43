import type { FileChanges, Files } from '../protocol/files.ts';
import { byteLength, checkFile, checkTotals } from '../protocol/limits.ts';
import type { PageState, Problem, RunningRelease, SourceLocation, Task } from '../protocol/reports.ts';
import type { Sandbox, SandboxOptions } from '../protocol/sandbox.ts';
import { changesBetween, contentAt, sameContent, withChanges } from './changes.ts';
import { Emitter } from './emitter.ts';
import { firstFile, isWithin, movedPath, placementFault } from './paths.ts';
import { settingsOf, type Project } from './project.ts';
import { isVersion, NamedRelease, RELEASE_FILES } from './releases/named-release.ts';

export interface WorkspaceEvents {
  /** Something to show has changed. */
  change: void;
  /** Files have been changed, by the user or by the sandbox. */
  files: FileChanges;
  /** One file got a new path. Sent before the files change. */
  moved: { from: string; to: string };
  /** The file is now open, and the editor should go to this place in it. */
  reveal: SourceLocation;
}

type Settings = Pick<Project, 'title' | 'strict' | 'mode' | 'astro' | 'engine'>;

/**
 * A project that is being worked on: its files, which of them are open, and the sandbox that runs it. Other code may
 * read the public fields freely, and is told of changes by the `change` event.
 */
export class Workspace extends Emitter<WorkspaceEvents> {
  /** Replaced on every change, like `paths` and `tabs`, so that comparing references is enough. */
  files: Files;
  paths: string[];
  tabs: string[];
  open?: string;
  /** The previewed page. */
  path: string;
  settings: Settings;

  sandbox?: Sandbox;
  /** Resolves once the latest `start` has set `sandbox` or `failure`. */
  started?: Promise<void>;
  /** Why the sandbox did not start, or did not take a change. */
  failure?: string;
  page?: PageState;
  problems: Problem[] = [];
  /** What TypeScript has found. These never stop the project, so they are kept apart from `problems`. */
  typeProblems: Problem[] = [];
  tasks: Task[] = [];
  /** Whether the latest change of files was the sandbox's own, as when it writes the lock. */
  changedBySandbox = false;
  /** The release of Astro that runs the project, or ran it last. It is missing while another is being chosen. */
  release?: RunningRelease;

  /** The sandbox's last report, which still holds if its next choice comes out the same. */
  #reportedRelease?: RunningRelease;
  readonly #named = new NamedRelease();
  #bytes?: number;
  /**
   * A token that identifies the latest call of `start`, so that a sandbox which arrives after `stop` is thrown away.
   */
  #run?: object;

  constructor(project: Project, tabs: string[] = []) {
    super();
    const { files, open, title, strict, mode, astro, engine } = project;
    this.files = files;
    this.paths = Object.keys(files);
    this.open = open !== undefined && this.has(open) ? open : firstFile(this.paths);
    this.tabs = [...new Set([...tabs, this.open ?? ''])].filter((path) => this.has(path));
    this.path = project.path ?? '/';
    this.settings = { title, strict, mode, astro, engine };
    this.#named.update(files);
  }

  /** Its `astro` is the release that really ran. Until one has, it is the one that was asked for, if any. */
  get project(): Project {
    const { files, open, path } = this;
    return { files, ...settingsOf({ ...this.settings, open, path, astro: this.release?.id ?? this.settings.astro }) };
  }

  has(path: string): boolean {
    return Object.hasOwn(this.files, path);
  }

  /**
   * Runs the project. It never rejects: an error is put in `failure`. Files can be edited before, during and after a
   * run.
   */
  async start(
    createSandbox: (options: SandboxOptions) => Promise<Sandbox>,
    options: Pick<SandboxOptions, 'container' | 'id' | 'trusted' | 'baseStyle'> = {},
  ): Promise<void> {
    this.stop();
    const run = (this.#run = {});
    const { files, path, settings } = this;
    const { strict, mode, astro, engine } = settings;
    let announce!: () => void;
    this.started = new Promise((resolve) => (announce = resolve));
    try {
      const sandbox = await createSandbox({ ...options, files, path, strict, mode, astro, engine });
      if (this.#run !== run) return sandbox.destroy();
      this.sandbox = sandbox;
      if (this.files !== files) this.#watch(sandbox.write(changesBetween(files, this.files)));
      if (this.settings !== settings) this.#sendRunOptions(this.settings.astro !== astro);
      this.#listenTo(sandbox);
    } catch (error) {
      if (this.#run === run) this.failure = (error as Error).message;
    } finally {
      announce();
    }
    this.emit('change');
  }

  /** Destroys the sandbox, which frees its memory. The files are kept. */
  stop(): void {
    const { sandbox } = this;
    this.#run = this.#reportedRelease = this.sandbox = this.page = this.failure = undefined;
    sandbox?.destroy();
    this.problems = [];
    this.tasks = [];
    this.emit('change');
  }

  /** `null` deletes. Throws, and changes nothing, if a path is unusable or a limit would be broken. */
  write(requested: FileChanges, { bySandbox = false } = {}): void {
    const entries = Object.entries(requested).filter(([path, now]) => !sameContent(contentAt(this.files, path), now));
    if (!entries.length) return;
    this.#bytes = this.#checkedSize(entries);
    const changes = Object.fromEntries(entries);
    if (this.sandbox) this.#watch(this.sandbox.write(changes));
    const reshaped = entries.some(([path, content]) => content === null || !this.has(path));
    this.files = withChanges(this.files, changes);
    if (reshaped) {
      this.paths = Object.keys(this.files);
      for (const path of this.tabs) if (!this.has(path)) this.closeTab(path);
    }
    if (RELEASE_FILES.some((path) => path in changes)) this.#followNamedRelease(bySandbox);
    this.changedBySandbox = bySandbox;
    this.emit('files', changes);
    this.emit('change');
  }

  /** Makes the files exactly these, as for a reset. */
  replaceFiles(files: Files): void {
    this.write(changesBetween(this.files, files));
    if (this.open === undefined) this.openFile(firstFile(this.paths) ?? '');
  }

  create(path: string): void {
    const fault = placementFault(this.paths, path);
    if (fault) throw new Error(fault);
    this.write({ [path]: '' });
    this.openFile(path);
  }

  /**
   * Renames or moves a file or a folder. `edits`, by the new paths, are made in the same change. A folder may move into
   * itself only with `isUndo`, which takes back a move such as `a/b` to `a`.
   */
  move(from: string, to: string, edits?: FileChanges, { isUndo = false } = {}): void {
    if (from === to) return;
    const staying = this.paths.filter((path) => !isWithin(path, from));
    const fault = isUndo ? placementFault(staying, to) : placementFault(this.paths, to, from);
    if (fault) throw new Error(fault);
    const moved = (path: string) => movedPath(path, from, to);
    // One file's new path may be another's old one. In this order, each has left before the next arrives.
    const paths = this.#within(from).sort((a, b) => (a.length - b.length) * (from.length - to.length));
    const changes: FileChanges = {};
    for (const path of paths) Object.assign(changes, { [path]: null, [moved(path)]: this.files[path] });
    Object.assign(changes, edits);
    this.#checkedSize(Object.entries(changes));
    for (const path of paths) this.emit('moved', { from: path, to: moved(path) });
    this.tabs = this.tabs.map(moved);
    this.open &&= moved(this.open);
    this.write(changes);
  }

  /** Deletes a file or a folder, and returns what it held. */
  remove(entry: string): Files {
    const removed = Object.fromEntries(this.#within(entry).map((path) => [path, this.files[path]]));
    this.write(changesBetween(removed, {}));
    return removed;
  }

  openFile(path: string): void {
    if (!this.has(path)) return;
    if (!this.tabs.includes(path)) this.tabs = [...this.tabs, path];
    this.open = path;
    this.emit('change');
  }

  reveal(location: SourceLocation): void {
    if (!this.has(location.file)) return;
    this.openFile(location.file);
    this.emit('reveal', location);
  }

  closeTab(path: string): void {
    const index = this.tabs.indexOf(path);
    this.tabs = this.tabs.filter((tab) => tab !== path);
    if (this.open === path) this.open = this.tabs[index] ?? this.tabs.at(-1);
    this.emit('change');
  }

  configure(settings: Settings): void {
    if ('engine' in settings) this.#noteEngine(settings.engine);
    this.settings = { ...this.settings, ...settings };
    if ('astro' in settings && settings.astro !== this.release?.id) this.release = undefined;
    if (['strict', 'mode', 'astro', 'engine'].some((key) => key in settings)) this.#sendRunOptions('astro' in settings);
    this.emit('change');
  }

  /** The release that one engine ran says nothing of the other, which may run another one or none. */
  #noteEngine(engine: Settings['engine'] = 'fast'): void {
    if (engine !== (this.settings.engine ?? 'fast')) this.release = this.#reportedRelease = undefined;
    this.settings = { ...this.settings, engine };
  }

  /** An edit of Astro's release in package.json or the lock replaces the release that was recorded or picked. */
  #followNamedRelease(bySandbox: boolean): void {
    const changed = this.#named.update(this.files);
    // The sandbox writes the lock to note what it runs, which is nobody's choice.
    if (bySandbox) delete changed.locked;
    const { astro } = this.settings;
    if (Object.values(changed).every((value) => value && value === (astro ?? this.release?.id))) return;
    this.release = undefined;
    if (astro === undefined) return;
    this.settings = { ...this.settings, astro: undefined };
    this.#sendRunOptions(true);
  }

  showTypeProblems(problems: Problem[]): void {
    this.typeProblems = problems;
    this.emit('change');
  }

  #within(entry: string): string[] {
    return this.paths.filter((path) => isWithin(path, entry));
  }

  #checkedSize(entries: [string, FileChanges[string]][]): number {
    let bytes = this.#bytes ?? Object.values(this.files).reduce((sum, content) => sum + byteLength(content), 0);
    let count = this.paths.length;
    for (const [path, content] of entries) {
      const old = contentAt(this.files, path);
      bytes += (content === null ? 0 : checkFile(path, content)) - byteLength(old ?? '');
      count += Number(content !== null) - Number(old !== null);
    }
    checkTotals(count, bytes);
    return bytes;
  }

  /** The release is sent only when it was set, because sending a URL tells the sandbox that the user agrees to it. */
  #sendRunOptions(withRelease: boolean): void {
    const { strict = false, mode = 'dev', engine = 'fast', astro } = this.settings;
    if (this.sandbox) this.#watch(this.sandbox.configure({ strict, mode, engine, ...(withRelease && { astro }) }));
  }

  #watch(call: Promise<void>): void {
    const { sandbox } = this;
    const settle = (failure?: string) => {
      if (this.sandbox === sandbox && this.failure !== failure) this.#update({ failure });
    };
    call.then(
      () => settle(),
      (error: Error) => settle(error.message),
    );
  }

  #update(fields: Partial<Pick<Workspace, 'failure' | 'page' | 'path' | 'problems' | 'release' | 'tasks'>>): void {
    Object.assign(this, fields);
    this.emit('change');
  }

  #listenTo(sandbox: Sandbox): void {
    sandbox.on('release', (release) => this.#update({ release: (this.#reportedRelease = release) }));
    sandbox.on('page', (page) => {
      // A page has come and no other release was reported, so the same one was chosen again. If another version was
      // picked, though, the page is a late one from before.
      const { astro = '' } = this.settings;
      const { id, insteadOf = id } = this.#reportedRelease ?? {};
      if (!page.loading && (!isVersion(astro) || astro === insteadOf)) this.release = this.#reportedRelease;
      this.#update({ page, path: settingsOf(page).path ?? this.path });
    });
    sandbox.on('problems', (problems) => this.#update({ problems }));
    sandbox.on('tasks', (tasks) => this.#update({ tasks }));
    sandbox.on('engine', (engine) => {
      this.#noteEngine(engine);
      this.emit('change');
    });
    sandbox.on('reveal', (location) => this.reveal(location));
    sandbox.on('files', (changes) => {
      try {
        this.write(changes, { bySandbox: true });
      } catch (error) {
        this.#update({ failure: (error as Error).message });
      }
    });
  }
}
