import type { EngineEvent } from '../../protocol/engine.ts';
import type { Files } from '../../protocol/files.ts';
import type { BuildResult } from '../../protocol/reports.ts';
import { EngineClient } from './engine-client.ts';

/** The exact engine takes seconds to start and much memory to keep, so it waits this long for another build. */
const KEEP_MS = 120_000;

const changesBetween = (before: Files, after: Files) =>
  Object.fromEntries(
    Object.keys({ ...before, ...after }).flatMap((path) =>
      before[path] === after[path] ? [] : [[path, after[path] ?? null]],
    ),
  );

/** Builds in a worker of its own, so that the preview goes on working, and cancelling is simply ending that worker. */
export class Builder {
  #cancel?: () => void;
  #kept?: { engine: EngineClient; files: Files; timer: ReturnType<typeof setTimeout> };

  /** A new build cancels the one before. */
  async build(preview: EngineClient, onEvent: (event: EngineEvent) => void): Promise<BuildResult> {
    this.cancel();
    const { options } = preview;
    const isExact = options.engine === 'exact';
    const files = { ...options.files };
    // In Production mode the exact engine's preview has made, or is about to make, the very same build.
    const engine =
      isExact && options.mode === 'build'
        ? preview
        : (this.#takeKept(preview) ??
          new EngineClient(preview.deploymentUrl, { ...options, files: { ...files }, mode: 'build' }, onEvent));
    const cancelled = Promise.withResolvers<never>();
    const cancel = (this.#cancel = () => {
      cancelled.reject(Object.assign(new Error('The build was cancelled.'), { name: 'AbortError' }));
      engine.stop();
    });
    try {
      return await Promise.race([cancelled.promise, engine.call((calls) => calls.build())]);
    } finally {
      if (this.#cancel === cancel) this.#cancel = undefined;
      if (!isExact) engine.stop();
      else if (engine !== preview && engine.isRunning)
        this.#kept = { engine, files, timer: setTimeout(() => this.#dropKept(), KEEP_MS) };
    }
  }

  cancel(): void {
    this.#cancel?.();
  }

  #takeKept({ options }: EngineClient): EngineClient | undefined {
    const kept = this.#kept;
    if (kept?.engine.options.astro !== options.astro || !kept) return void this.#dropKept();
    clearTimeout(kept.timer);
    this.#kept = undefined;
    kept.engine.write(changesBetween(kept.files, options.files));
    return kept.engine;
  }

  #dropKept(): void {
    clearTimeout(this.#kept?.timer);
    this.#kept?.engine.stop();
    this.#kept = undefined;
  }
}
