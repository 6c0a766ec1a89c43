import type { Remote } from 'comlink';
import type { HostCalls, HostEvent, HostOptions } from '../../protocol/host.ts';
import type { Problem } from '../../protocol/reports.ts';
import { NOT_RESPONDING, hangNotice, watchForHang } from './hang-watch.ts';
import { connectHost, type HostConnection } from './host-connection.ts';
import type { Placement } from './sandbox-origin.ts';

export interface SessionOwner {
  deployment: URL;
  placement: Placement;
  container?: HTMLElement;
  /** What a new host frame starts with. */
  options(): HostOptions;
  path?: string;
  emit(event: HostEvent): void;
}

/** A host frame that is replaced when it has hung. */
export class HostSession {
  #owner: SessionOwner;
  #connection?: HostConnection;
  #host!: Promise<Remote<HostCalls>>;
  #waiting = new Set<(error: Error) => void>();
  #stopWatching?: () => void;
  #notice?: HTMLElement;
  #problems: Problem[] = [];
  isDestroyed = false;

  constructor(owner: SessionOwner) {
    this.#owner = owner;
    this.#open();
  }

  get isHung(): boolean {
    return !!this.#notice;
  }

  call<Result>(work: (host: Remote<HostCalls>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.isDestroyed) throw new Error('The sandbox has been destroyed.');
      if (this.isHung) throw new Error(NOT_RESPONDING.message);
      this.#waiting.add(reject);
      void this.#host
        .then(work)
        .then(resolve, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  /** With `path`, the new frame goes there instead of to the page that hung. */
  restart(path = this.#owner.path): void {
    this.#owner.path = path;
    this.#close('The sandbox was restarted.');
    this.#owner.emit({ type: 'problems', detail: [] });
    // On its old origin, the new frame would be put into the process that hung.
    this.#owner.placement.move();
    this.#open().catch(() => this.#setHung(true));
  }

  destroy(): void {
    this.isDestroyed = true;
    this.#close('The sandbox has been destroyed.');
    this.#owner.placement.release();
  }

  #open(): Promise<Remote<HostCalls>> {
    const owner = this.#owner;
    return (this.#host = new Promise((resolve, reject) => {
      let isFirst = true;
      this.#connection = connectHost(owner.deployment, owner.placement, owner.container, {
        failed: reject,
        event: (event) => {
          if (event.type === 'page') owner.path = event.detail.path;
          if (event.type === 'problems') this.#problems = event.detail;
          owner.emit(event);
        },
        connected: (host) => {
          const started = host.start(owner.options()).then(() => host);
          // A failure shows in the preview and as a problem.
          if (owner.path !== undefined) host.navigate(owner.path).catch(() => {});
          if (isFirst) resolve(started);
          else {
            this.#abandonCalls('The sandbox was restarted.');
            this.#host = started;
          }
          isFirst = false;
          this.#setHung(false);
          this.#stopWatching?.();
          // A frame that is out of the page answers nothing, and starts afresh when it is put back.
          this.#stopWatching = watchForHang(
            async () => this.#connection?.frame.isConnected && host.ping(),
            (isHung) => this.#setHung(isHung),
          );
        },
      });
    }));
  }

  #setHung(isHung: boolean): void {
    if (isHung === this.isHung) return;
    this.#notice?.remove();
    this.#notice = isHung ? hangNotice(() => this.restart()) : undefined;
    if (this.#notice) {
      this.#connection?.frame.before(this.#notice);
      this.#abandonCalls(NOT_RESPONDING.message);
    }
    this.#owner.emit({ type: 'problems', detail: isHung ? [NOT_RESPONDING] : this.#problems });
  }

  #abandonCalls(reason: string): void {
    for (const reject of this.#waiting) reject(new Error(reason));
    this.#waiting.clear();
  }

  #close(reason: string): void {
    this.#stopWatching?.();
    this.#notice?.remove();
    this.#notice = undefined;
    this.#abandonCalls(reason);
    this.#connection?.close();
  }
}
