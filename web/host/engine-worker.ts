import { wrap, type Remote } from 'comlink';
import { downloadFailure, type EngineCalls, type EngineEvent } from '../../protocol/engine.ts';
import { limits } from '../../protocol/limits.ts';
import type { Problem } from '../../protocol/reports.ts';
import { launch, type Launched } from './launch.ts';

const TICK_MS = 200;
const LOAD_MS = 120_000;

const ENDLESS_LOOP: Problem = {
  severity: 'error',
  title: 'Endless loop',
  message: `Server code ran for ${limits.busyMs / 1000} seconds without a pause, or used up its memory, and was stopped.`,
  hint: 'Look for a loop that never ends in the page, the middleware, the config or a content loader. Your next edit runs the project again.',
  retry: true,
};

/** One worker, from its start until it is stopped or stops answering. */
export class EngineWorker {
  readonly calls: Remote<EngineCalls>;
  #launched: Launched;
  #timer: ReturnType<typeof setInterval>;
  #onFailure: (problem: Problem) => void;
  #hasAnswered = false;
  #isToolBusy = false;
  /**
   * How long the worker has not answered. It is counted in timer ticks and not by the clock, so that time during which
   * the tab was asleep is not taken for a hang.
   */
  #silentMs = 0;

  constructor(deploymentUrl: string, onEvent: (event: EngineEvent) => void, onFailure: (problem: Problem) => void) {
    const { port, failure } = (this.#launched = launch(deploymentUrl));
    void failure.then((reason) => this.#hasAnswered || this.#fail(downloadFailure(reason)));
    port.onmessage = ({ data }: MessageEvent<EngineEvent>) => {
      if ('id' in data) return;
      if (data.type !== 'toolBusy') return onEvent(data);
      this.#isToolBusy = data.detail;
      this.#silentMs = Math.min(this.#silentMs, TICK_MS);
    };
    this.calls = wrap(port);
    this.#onFailure = onFailure;
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#launched.worker.terminate();
    this.#launched.port.close();
  }

  /**
   * Pings the worker to find endless loops. A worker in a slow `await` can still answer a ping, and one in a loop
   * cannot.
   */
  #tick(): void {
    if (this.#silentMs === 0) {
      void this.calls.ping().then(() => {
        this.#hasAnswered = true;
        this.#silentMs = 0;
      });
    }
    this.#silentMs += TICK_MS;
    if (!this.#hasAnswered) {
      if (this.#silentMs > LOAD_MS) this.#fail(downloadFailure('the download is taking too long.'));
    } else if (this.#silentMs > (this.#isToolBusy ? limits.toolBusyMs : limits.busyMs)) this.#fail(ENDLESS_LOOP);
  }

  #fail(problem: Problem): void {
    this.stop();
    this.#onFailure(problem);
  }
}
