// The built-ins for sockets, processes and threads. They have their constants and pure functions, which packages use at
// load time. Every other member throws an error that names it.
import statusCodes from 'statuses/codes.json';
import EventEmitter from './events.ts';
import { unavailable, unavailableError } from './unavailable.ts';

/** Packages create an agent at load time. An agent only holds options until a request is made. */
class Agent extends EventEmitter {
  options: object;

  constructor(options = {}) {
    super();
    this.options = options;
  }

  destroy(): void {}
}

const METHODS =
  `ACL BIND CHECKOUT CONNECT COPY DELETE GET HEAD LINK LOCK M-SEARCH MERGE MKACTIVITY MKCALENDAR MKCOL MOVE
  NOTIFY OPTIONS PATCH POST PROPFIND PROPPATCH PURGE PUT QUERY REBIND REPORT SEARCH SOURCE SUBSCRIBE TRACE UNBIND UNLINK
  UNLOCK UNSUBSCRIBE`.split(/\s+/);

const requests = (module: string) => ({
  ...unavailable(module, 'Server createServer get request'),
  Agent,
  globalAgent: new Agent(),
});

export const http = {
  ...requests('http'),
  ...unavailable('http', 'ClientRequest IncomingMessage OutgoingMessage ServerResponse'),
  METHODS,
  STATUS_CODES: statusCodes,
  maxHeaderSize: 16_384,
  validateHeaderName: (name: string) => void new Headers([[name, '']]),
  validateHeaderValue: (name: string, value: string) => void new Headers([[name, value]]),
};

export const https = requests('https');

export const http2 = {
  ...unavailable('http2', 'Http2ServerRequest Http2ServerResponse connect createSecureServer createServer'),
  constants: Object.fromEntries(
    ['authority', 'method', 'path', 'scheme', 'status'].map((name) => [
      `HTTP2_HEADER_${name.toUpperCase()}`,
      `:${name}`,
    ]),
  ),
};

const isIPv4 = (text: string) => /^((25[0-5]|(2[0-4]|1\d|[1-9]?)\d)(\.(?!$)|$)){4}$/.test(text);
const isIPv6 = (text: string) =>
  /^[\da-f:.]+(%[\w.-]+)?$/i.test(text) && URL.canParse(`http://[${text.split('%')[0]}]`);

export const net = {
  ...unavailable('net', 'BlockList Server Socket SocketAddress Stream connect createConnection createServer'),
  isIP: (text: string) => (isIPv4(text) ? 4 : isIPv6(text) ? 6 : 0),
  isIPv4,
  isIPv6,
};

export const tls = unavailable('tls', 'Server TLSSocket checkServerIdentity connect createSecureContext createServer');

export const dgram = unavailable('dgram', 'Socket createSocket');

const LOOKUPS = `Resolver lookup lookupService resolve resolve4 resolve6 resolveCname resolveMx resolveNs resolveSrv
  resolveTxt reverse setServers`;

// With no lookups to order, there is nothing for `setDefaultResultOrder` to do. Many configs call it.
const lookups = (module: string) => ({ ...unavailable(module, LOOKUPS), setDefaultResultOrder() {} });

export const dns = { ...lookups('dns'), promises: lookups('dns/promises') };

export const child_process = {
  ...unavailable('child_process', 'ChildProcess exec execFile execFileSync execSync fork spawn'),
  // On Node, this returns the error for a program that cannot be started. Starlight then continues without Git.
  spawnSync() {
    const error = Object.assign(unavailableError('child_process', 'spawnSync'), { code: 'ENOENT' });
    return { error, status: null, signal: null, output: null, pid: 0, stdout: null, stderr: null };
  },
};

export const cluster = {
  ...unavailable('cluster', 'fork setupPrimary'),
  isPrimary: true,
  isMaster: true,
  isWorker: false,
};

export const inspector = { ...unavailable('inspector', 'Session close open waitForDebugger'), url: () => undefined };

export const worker_threads = {
  ...unavailable('worker_threads', 'Worker moveMessagePortToContext receiveMessageOnPort'),
  BroadcastChannel,
  MessageChannel,
  MessagePort,
  SHARE_ENV: Symbol.for('nodejs.worker_threads.SHARE_ENV'),
  isMainThread: true,
  // These do nothing, since there is no other thread to send objects to. undici calls them at load time.
  markAsUncloneable() {},
  markAsUntransferable() {},
  parentPort: null,
  threadId: 0,
  workerData: null,
};
