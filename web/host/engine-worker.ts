import { wrap, type Remote } from 'comlink';
import { downloadFailure, type EngineCalls, type EngineEvent } from '../../protocol/engine.ts';
import { limits } from '../../protocol/limits.ts';
import type { Problem } from '../../protocol/reports.ts';
import { Watchdog } from '../../protocol/watchdog.ts';
import { launch, type Launched } from './launch.ts';

const endlessLoop = (afterMs: number): Problem => ({
  severity: 'error',
  title: 'Endless loop',
  message: `Server code ran for ${afterMs / 1000} seconds without a pause, or used up its memory, and was stopped.`,
  hint: 'Look for a loop that never ends in the page, the middleware, the config or a content loader. Your next edit runs the project again.',
  retry: true,
});

/** One worker, from its start until it is stopped or stops answering. */
export class EngineWorker {
  readonly calls: Remote<EngineCalls>;
  #launched: Launched;
  #watchdog: Watchdog;

  constructor(
    deploymentUrl: string,
    isExact: boolean,
    onEvent: (event: EngineEvent) => void,
    onFailure: (problem: Problem) => void,
  ) {
    const { port, failure } = (this.#launched = launch(deploymentUrl, isExact));
    const fail = (problem: Problem) => {
      this.stop();
      onFailure(problem);
    };
    this.calls = wrap(port);
    this.#watchdog = new Watchdog(
      () => this.calls.ping(),
      (cause, afterMs) =>
        fail(cause === 'loop' ? endlessLoop(afterMs) : downloadFailure('the download is taking too long.')),
      isExact ? limits.exactBusyMs : limits.busyMs,
    );
    void failure.then((reason) => this.#watchdog.hasStarted || fail(downloadFailure(reason)));
    port.onmessage = ({ data }: MessageEvent<EngineEvent>) => {
      this.#watchdog.hear(data);
      if ('id' in data || data.type === 'toolBusy') return;
      if (data.type === 'crash') fail(data.detail);
      else onEvent(data);
    };
  }

  stop(): void {
    this.#watchdog.stop();
    this.#launched.worker.terminate();
    this.#launched.port.close();
  }
}
