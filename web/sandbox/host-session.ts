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

/** A host frame that is replaced when it has hung, or when the engine changes. */
export class HostSession {
  #owner: SessionOwner;
  #connection?: HostConnection;
  #host: Promise<Remote<HostCalls>>;
  /** The calls that are under way: each one's `reject` function, with a function that makes the call. */
  #waiting = new Map<(error: Error) => void, () => void>();
  /** Settles when the newest frame has loaded its first page. */
  #firstPage?: Promise<void>;
  #stopWatching?: () => void;
  #notice?: HTMLElement;
  #problems: Problem[] = [];
  isDestroyed = false;

  constructor(owner: SessionOwner) {
    this.#owner = owner;
    this.#host = this.#open();
  }

  get isHung(): boolean {
    return !!this.#notice;
  }

  call<Result>(work: (host: Remote<HostCalls>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.isDestroyed) throw new Error('The sandbox has been destroyed.');
      if (this.isHung) throw new Error(NOT_RESPONDING.message);
      const attempt = () => {
        const asked = this.#host;
        void asked
          .then((host) =>
            asked === this.#host && this.#waiting.has(reject) ? work(host) : new Promise<never>(() => {}),
          )
          .then(resolve, reject)
          .finally(() => this.#waiting.delete(reject));
      };
      this.#waiting.set(reject, attempt);
      attempt();
    });
  }

  /**
   * Starts a frame for the owner's present engine, with the page and cookies of the old one. Headers cannot be added to
   * a page that has loaded, so each engine needs its own. Calls that are under way are made again.
   */
  async replace(): Promise<void> {
    if (this.isDestroyed) throw new Error('The sandbox has been destroyed.');
    const handedOver = this.#host.then((host) => host.handOver()).catch(() => undefined);
    this.#host = handedOver.then((cookies) => {
      if (this.isDestroyed) throw new Error('The sandbox has been destroyed.');
      this.#close();
      this.#owner.emit({ type: 'problems', detail: (this.#problems = []) });
      this.#owner.emit({ type: 'tasks', detail: [] });
      return this.#open(cookies);
    });
    for (const attempt of this.#waiting.values()) attempt();
    await this.call(async () => this.#firstPage);
  }

  /** With `path`, the new frame goes there instead of to the page that hung. */
  restart(path = this.#owner.path): void {
    this.#owner.path = path;
    this.#abandonCalls('The sandbox was restarted.');
    this.#close();
    this.#owner.emit({ type: 'problems', detail: [] });
    // On its old origin, the new frame would be put into the process that hung.
    this.#owner.placement.move();
    this.#host = this.#open();
    this.#host.catch(() => this.#setHung(true));
  }

  destroy(): void {
    this.isDestroyed = true;
    this.#abandonCalls('The sandbox has been destroyed.');
    this.#close();
    this.#owner.placement.release();
  }

  #open(cookies?: string): Promise<Remote<HostCalls>> {
    const owner = this.#owner;
    return new Promise((resolve, reject) => {
      let isFirst = true;
      this.#connection = connectHost(owner.deployment, owner.placement, owner.container, owner.options().engine, {
        failed: reject,
        event: (event) => {
          if (event.type === 'page') owner.path = event.detail.path;
          if (event.type === 'problems') this.#problems = event.detail;
          owner.emit(event);
        },
        connected: (host) => {
          const started = host.start({ ...owner.options(), cookies: isFirst ? cookies : undefined }).then(() => host);
          // A failure shows in the preview and as a problem.
          this.#firstPage = owner.path === undefined ? undefined : host.navigate(owner.path).catch(() => {});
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
    });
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
    for (const reject of this.#waiting.keys()) reject(new Error(reason));
    this.#waiting.clear();
  }

  #close(): void {
    this.#stopWatching?.();
    this.#notice?.remove();
    this.#notice = undefined;
    this.#connection?.close();
  }
}
