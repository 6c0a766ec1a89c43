import type { HostEvent } from '../../protocol/host.ts';
import type { SandboxEvents } from '../../protocol/reports.ts';
import type { Sandbox } from '../../protocol/sandbox.ts';

const STATES: (keyof SandboxEvents)[] = ['page', 'problems', 'tasks'];

export class SandboxEmitter {
  #target = new EventTarget();
  #states = new Map<string, unknown>();

  emit({ type, detail }: HostEvent): void {
    if (STATES.includes(type)) this.#states.set(type, detail);
    this.#target.dispatchEvent(new CustomEvent(type, { detail }));
  }

  on: Sandbox['on'] = (type, listener) => {
    const relay = (event: Event) => listener((event as CustomEvent).detail);
    this.#target.addEventListener(type, relay);
    if (this.#states.has(type)) listener(this.#states.get(type) as never);
    return () => this.#target.removeEventListener(type, relay);
  };
}
