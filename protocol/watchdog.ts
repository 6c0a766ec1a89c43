import type { EngineEvent } from './engine.ts';
import { limits } from './limits.ts';

const TICK_MS = 200;
const LOAD_MS = 120_000;

/** `loading` means that the engine never started. `loop` means that it has stopped answering for `afterMs`. */
export type OnSilence = (cause: 'loading' | 'loop', afterMs: number) => void;

/** Pings an engine's thread to find endless loops. A thread in a slow `await` still answers, and one in a loop cannot. */
export class Watchdog {
  #timer: ReturnType<typeof setInterval>;
  #hasStarted = false;
  #isToolBusy = false;
  /** This is counted in ticks and not by the clock, so that time during which a tab slept is not taken for a hang. */
  #silentMs = 0;

  constructor(ping: () => Promise<unknown>, onSilence: OnSilence, busyMs: number = limits.busyMs) {
    this.#timer = setInterval(() => {
      if (this.#silentMs === 0) void ping().then(() => (this.#silentMs = 0));
      this.#silentMs += TICK_MS;
      const allowedMs = !this.#hasStarted ? LOAD_MS : this.#isToolBusy ? limits.toolBusyMs : busyMs;
      if (this.#silentMs <= allowedMs) return;
      this.stop();
      onSilence(this.#hasStarted ? 'loop' : 'loading', allowedMs);
    }, TICK_MS);
  }

  get hasStarted(): boolean {
    return this.#hasStarted;
  }

  /** Takes every message from the thread. Any of them shows that it has started, even if it loops before the first ping. */
  hear(message: EngineEvent): void {
    if (message.type === 'toolBusy') this.#isToolBusy = message.detail;
    // The limit has changed, so the count starts again. It is not set to zero, because a ping may still be open.
    if (message.type === 'toolBusy' || !this.#hasStarted) this.#silentMs = Math.min(this.#silentMs, TICK_MS);
    this.#hasStarted = true;
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
