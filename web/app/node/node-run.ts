import type { WebContainer, WebContainerProcess } from '@webcontainer/api';
import type { Files } from '../../../protocol/files.ts';
import { runnableFiles } from '../../../project/archive/runnable.ts';
import { safeForDisk } from '../../../project/archive/safe-files.ts';
import { contentAt, sameContent } from '../../../project/changes.ts';
import { Emitter } from '../../../project/emitter.ts';
import type { Project } from '../../../project/project.ts';
import { toFileTree, updateFiles } from './container-files.ts';
import { explainSilence } from './service-silence.ts';
import { TerminalText } from './terminal-text.ts';

export type Stage = 'booting' | 'installing' | 'starting' | 'running';

/**
 * `@webcontainer/api` waits for StackBlitz's service for ever and never reports it as unreachable, so the page does
 * after this long.
 */
const BOOT_PATIENCE_MS = 20_000;

/**
 * One project in a WebContainer, where it is installed, served by `astro dev`, and kept up to date. Other code may read
 * the public fields, but changes them only through the methods.
 */
export class NodeRun extends Emitter<{ change: void }> {
  stage: Stage = 'booting';
  /** Why it went no further than `stage`. */
  failure?: string;
  previewUrl?: string;
  readonly output = new TerminalText();

  #project: Project;
  #container?: WebContainer;
  #process?: WebContainerProcess;
  #written: Files = {};
  #installed?: Files;
  #leftOut?: string;
  #writing = Promise.resolve();
  /** Counts restarts, so that an earlier attempt stops at its next step. */
  #attempt = 0;

  constructor(project: Project) {
    super();
    this.#project = project;
  }

  /**
   * Whether `package.json` has changed since the last install. Installing is never automatic, because a half-typed
   * import would fetch a stranger's package.
   */
  get needsInstall(): boolean {
    const manifest = (files: Files) => contentAt(files, 'package.json');
    return this.#installed !== undefined && !sameContent(manifest(this.#installed), manifest(this.#written));
  }

  /** Boots the container and runs the project. It never rejects: an error is put in `failure`. */
  async start(apiKey?: string): Promise<void> {
    const access = { hostname: location.hostname, hasKey: !!apiKey };
    const timer = setTimeout(
      () => this.#set({ failure: explainSilence(access, navigator.onLine) }),
      navigator.onLine ? BOOT_PATIENCE_MS : 0,
    );
    try {
      const { WebContainer, configureAPIKey } = await import('@webcontainer/api');
      if (apiKey) configureAPIKey(apiKey);
      const container = await WebContainer.boot({ coep: 'require-corp', workdirName: 'project' });
      container.on('error', ({ message }) => this.#set({ failure: `The container failed: ${message}` }));
      container.on('server-ready', (_port, url) => {
        const awaited = this.stage === 'starting' && url.startsWith('https://');
        if (awaited) this.#set({ stage: 'running', previewUrl: url });
      });
      this.#written = this.#filesOf(this.#project);
      await container.mount(toFileTree(this.#written));
      this.#container = container;
    } catch (error) {
      return this.#set({ failure: `The container did not start: ${(error as Error).message}` });
    } finally {
      clearTimeout(timer);
    }
    await this.restart();
  }

  /** Installs and starts again, with the files as they are now. */
  async restart(): Promise<void> {
    const attempt = ++this.#attempt;
    this.#process?.kill();
    this.#set({ stage: 'installing', failure: undefined, previewUrl: undefined });
    try {
      await this.update(this.#project);
      this.#installed = this.#written;
      const installed = await this.#npm(['install', '--no-progress', '--no-audit', '--no-fund'], attempt);
      if (attempt !== this.#attempt) return;
      if (installed !== 0) throw new Error(`npm install failed with exit code ${installed}. The output says why.`);
      this.#set({ stage: 'starting' });
      throw new Error(`The dev server stopped with exit code ${await this.#npm(['run', 'dev'], attempt)}.`);
    } catch (error) {
      if (attempt === this.#attempt) this.#set({ failure: (error as Error).message, previewUrl: undefined });
    }
  }

  /** Writes go one after another, and each takes the latest files, so a burst of keystrokes is written once. */
  update(project: Project): Promise<void> {
    this.#project = project;
    return (this.#writing = this.#writing.then(async () => {
      if (!this.#container || project !== this.#project) return;
      const files = this.#filesOf(project);
      try {
        await updateFiles(this.#container, this.#written, files);
        this.#written = files;
        this.#set({});
      } catch (error) {
        this.#set({ failure: `An edit could not be written: ${(error as Error).message}` });
      }
    }));
  }

  /** The output says what is left out, whenever that changes. */
  #filesOf(project: Project): Files {
    const notes: string[] = [];
    const files = safeForDisk(runnableFiles(project, notes), notes);
    const text = notes.map((note) => `${note}\n`).join('');
    if (text && text !== this.#leftOut) this.output.add(text);
    this.#leftOut = text;
    return files;
  }

  async #npm(args: string[], attempt: number): Promise<number> {
    const print = (chunk: string) => {
      if (attempt !== this.#attempt) return;
      this.output.add(chunk);
      this.emit('change');
    };
    print(`${this.output.text ? '\n' : ''}$ npm ${args.join(' ')}\n`);
    const process = await this.#container!.spawn('npm', args, { env: { ASTRO_TELEMETRY_DISABLED: '1' } });
    if (attempt === this.#attempt) this.#process = process;
    else process.kill();
    void process.output.pipeTo(new WritableStream({ write: print }));
    return process.exit;
  }

  #set(fields: Partial<Pick<NodeRun, 'stage' | 'failure' | 'previewUrl'>>): void {
    Object.assign(this, fields);
    this.emit('change');
  }
}
