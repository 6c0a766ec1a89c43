// `astro build`, and then `astro preview`, which for the Node adapter is the adapter's own server.
import type { PreviewServer } from 'astro';
import type { WireRequest } from '../../../protocol/engine.ts';
import type { BuildResult } from '../../../protocol/reports.ts';
import type { FileChange } from '../../core/files/file-system.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { buildResult } from './build-result.ts';
import type { Server, ServerParts } from './server.ts';

export class BuiltServer implements Server {
  #parts: ServerParts;
  /** Builds, previews and edits take turns, so that each build is of one state of the project. */
  #turns: Promise<unknown> = Promise.resolve();
  #building?: Promise<Set<string>>;
  #previewing?: Promise<number>;
  #preview?: PreviewServer;
  #hasEdits = true;

  constructor(parts: ServerParts) {
    this.#parts = parts;
  }

  start(): Promise<number> {
    const building = this.built();
    return (this.#previewing ??= this.#inTurn(async () => {
      await building;
      this.#preview = await this.#parts.astro.run('preview').catch((error: Error) => {
        if (!error.message.includes('does not support the preview command')) throw error;
        const hint = 'The build has worked, and the Build panel has its files. Use Dev to see the pages.';
        throw new ProjectError(error.message, { title: 'No preview', hint });
      });
      return this.#preview.port;
    }));
  }

  edit(write: () => void): void {
    this.#building = this.#previewing = undefined;
    this.#hasEdits = true;
    void this.#inTurn(async () => write());
  }

  async result(): Promise<BuildResult> {
    const building = this.built();
    return this.#inTurn(async () => buildResult(this.#parts.files, this.#parts.astro.observer.config!, await building));
  }

  /** A built server takes any host but `localhost` for a forged one, so it is asked as it would be on a laptop. */
  async respond(request: WireRequest, signal: AbortSignal) {
    const port = await this.start();
    const [own, local] = [new URL(request.url), new URL(`http://localhost:${port}`)];
    const swap = (text: string, from: URL, to: URL) =>
      `${text}/`.startsWith(`${from.origin}/`) ? to.origin + text.slice(from.origin.length) : text;
    const headers = request.headers.map(([name, value]): [string, string] => [
      name,
      name === 'host' && value === own.host
        ? local.host
        : /^(origin|referer)$/.test(name)
          ? swap(value, own, local)
          : value,
    ]);
    const response = await this.#parts.ports.request(
      port,
      { ...request, url: swap(request.url, own, local), headers },
      signal,
    );
    const location = response.headers.get('location');
    if (location) response.headers.set('location', swap(location, local, own));
    return { response };
  }

  async applyEdits(): Promise<boolean> {
    const hasEdits = this.#hasEdits;
    this.#hasEdits = false;
    return hasEdits;
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turns.then(work);
    this.#turns = result.catch(() => {});
    return result;
  }

  /** Resolves to the paths that the build wrote. */
  built(): Promise<Set<string>> {
    const { astro, files, watched } = this.#parts;
    return (this.#building ??= this.#inTurn(async () => {
      await this.#preview?.stop();
      this.#preview = undefined;
      const written = new Set<string>();
      const note = ({ path }: FileChange) => void written.add(path);
      files.listeners.add(note);
      await watched('Running astro build', () => astro.run('build')).finally(() => files.listeners.delete(note));
      return written;
    }));
  }
}
