import type { EngineEvent, EngineOptions } from '../../protocol/engine.ts';
import type { BuildResult } from '../../protocol/reports.ts';
import { EngineClient } from './engine-client.ts';

/** Builds in a worker of its own, so that the preview goes on working, and cancelling is simply ending that worker. */
export class Builder {
  #cancel?: () => void;

  /** A new build cancels the one before. */
  async build(
    deploymentUrl: string,
    options: EngineOptions,
    onEvent: (event: EngineEvent) => void,
  ): Promise<BuildResult> {
    this.cancel();
    const engine = new EngineClient(deploymentUrl, { ...options, files: { ...options.files }, mode: 'build' }, onEvent);
    const cancelled = new Promise<never>(
      (_, reject) =>
        (this.#cancel = () => reject(Object.assign(new Error('The build was cancelled.'), { name: 'AbortError' }))),
    );
    try {
      return await Promise.race([cancelled, engine.call((calls) => calls.build())]);
    } finally {
      engine.stop();
    }
  }

  cancel(): void {
    this.#cancel?.();
  }
}
