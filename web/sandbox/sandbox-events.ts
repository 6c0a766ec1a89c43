import type { SandboxEvent } from '../../protocol/host.ts';
import type { SandboxEvents } from '../../protocol/reports.ts';
import { Emitter } from '../../project/emitter.ts';

/** These events describe a state, so a new listener is told the latest one at once. */
const STATES: (keyof SandboxEvents)[] = ['page', 'problems', 'release', 'tasks'];

/** The events behind `sandbox.on`. */
export class SandboxEmitter extends Emitter<SandboxEvents> {
  readonly #states = new Map<keyof SandboxEvents, unknown>();

  relay({ type, detail }: SandboxEvent): void {
    if (STATES.includes(type)) this.#states.set(type, detail);
    this.emit(type, detail);
  }

  override on<Type extends keyof SandboxEvents>(type: Type, listener: (detail: SandboxEvents[Type]) => void) {
    // The listener is the owner's code. If it throws, the sandbox and the other listeners must still go on.
    const stop = super.on(type, (detail) => {
      try {
        listener(detail);
      } catch (error) {
        reportError(error);
      }
    });
    if (this.#states.has(type)) listener(this.#states.get(type) as SandboxEvents[Type]);
    return stop;
  }
}
