// Servers of `node:http` and `node:net`. They listen on a table, through which the engine sends them requests.
import type { EventEmitter as Emitter } from 'node:events';
import type { WireRequest } from '../../../protocol/engine.ts';
import { NodeRequest, NodeResponse } from '../../node/http-messages.ts';
import EventEmitter from '../../node/modules/events.ts';

const FIRST_FREE_PORT = 49_152;

export class Ports {
  #servers = new Map<number, Emitter>();
  #changes = new EventTarget();
  readonly Server = serverClass(this);

  has = (port: number): boolean => this.#servers.has(port);

  /** Returns the port, which is a free one if 0 was asked for, or undefined if it is taken. */
  take(port: number, server: Emitter): number | undefined {
    if (!port) for (port = FIRST_FREE_PORT; this.has(port);) port++;
    if (this.has(port)) return undefined;
    this.#servers.set(port, server);
    this.#changes.dispatchEvent(new Event('take'));
    return port;
  }

  release(port: number): void {
    this.#servers.delete(port);
  }

  /** Waits while a server restarts. One that only tries whether the port is free has no listener for requests. */
  async serverAt(port: number): Promise<Emitter> {
    while (!this.#servers.get(port)?.listenerCount('request'))
      await new Promise((resolve) => this.#changes.addEventListener('take', resolve, { once: true }));
    return this.#servers.get(port)!;
  }

  /** Resolves when the response's body begins. */
  async request(port: number, wire: WireRequest, signal?: AbortSignal): Promise<Response> {
    const server = await this.serverAt(port);
    const { pathname, search, protocol } = new URL(wire.url);
    const socket = Object.assign(new EventEmitter(), socketFields(port, protocol), {
      destroy: () => void response.destroy(new Error('The server closed the connection.')),
    });
    const request = new NodeRequest(wire, pathname + search, socket);
    const response = new NodeResponse(request);
    response.once('close', () => response.writableFinished || socket.emit('close'));
    signal?.addEventListener('abort', () => response.destroy());
    server.emit('request', request, response);
    return response.result;
  }
}

export const socketFields = (port: number, protocol: string) => ({
  remoteAddress: '127.0.0.1',
  remoteFamily: 'IPv4',
  localAddress: '127.0.0.1',
  localPort: port,
  ...(protocol === 'https:' && { encrypted: true }),
  setTimeout() {},
  setNoDelay() {},
  setKeepAlive() {},
});

const serverClass = (ports: Pick<Ports, 'take' | 'release'>) =>
  class Server extends EventEmitter {
    #port?: number;

    constructor(...args: unknown[]) {
      super();
      const listener = args.find((argument) => typeof argument === 'function');
      if (listener) this.on('request', listener as () => void);
    }

    get listening(): boolean {
      return this.#port !== undefined;
    }

    listen(...args: unknown[]): this {
      const wanted = Number(Object(args[0]).port ?? args[0]) || 0;
      if (typeof args.at(-1) === 'function') this.once('listening', args.at(-1) as () => void);
      setImmediate(() => {
        this.#port = ports.take(wanted, this);
        const message = `listen EADDRINUSE: address already in use 127.0.0.1:${wanted}`;
        if (this.listening) this.emit('listening');
        else this.emit('error', Object.assign(new Error(message), { code: 'EADDRINUSE', port: wanted }));
      });
      return this;
    }

    address() {
      return this.listening ? { address: '127.0.0.1', family: 'IPv4', port: this.#port } : null;
    }

    close(done?: () => void): this {
      if (this.#port !== undefined) ports.release(this.#port);
      this.#port = undefined;
      if (done) this.once('close', done);
      setImmediate(() => this.emit('close'));
      return this;
    }

    ref = (): this => this;
    unref = (): this => this;
    setTimeout = (): this => this;
    closeAllConnections(): void {}
    closeIdleConnections(): void {}
  };
