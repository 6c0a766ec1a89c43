// The global `process`. Every project downloads this file, so it uses no library.
import { asText } from '../core/files/file-system.ts';
import { ROOT } from '../core/files/paths.ts';
import { isNodeBuiltin } from './builtins.ts';
import { threadState } from './thread-state.ts';

type Listener = (...args: unknown[]) => void;

/** The release of Node that the built-ins are compared with. */
const NODE_VERSION = '24.21.0';

function emitter() {
  const table = new Map<unknown, { listener: Listener; isOnce: boolean }[]>();
  const entriesOf = (event: unknown) => table.get(event) ?? [];
  const adder = (isOnce: boolean, isFirst = false) =>
    function (this: unknown, event: unknown, listener: Listener) {
      const entry = { listener, isOnce };
      table.set(event, isFirst ? [entry, ...entriesOf(event)] : [...entriesOf(event), entry]);
      return this;
    };
  function off(this: unknown, event: unknown, listener?: Listener) {
    table.set(event, listener ? entriesOf(event).filter((entry) => entry.listener !== listener) : []);
    return this;
  }
  return {
    on: adder(false),
    addListener: adder(false),
    once: adder(true),
    prependListener: adder(false, true),
    prependOnceListener: adder(true, true),
    off,
    removeListener: off,
    removeAllListeners: off,
    listeners: (event: unknown) => entriesOf(event).map(({ listener }) => listener),
    listenerCount: (event: unknown) => entriesOf(event).length,
    getMaxListeners: () => Infinity,
    setMaxListeners() {},
    emit(event: unknown, ...args: unknown[]): boolean {
      const entries = entriesOf(event);
      table.set(
        event,
        entries.filter(({ isOnce }) => !isOnce),
      );
      for (const { listener } of entries) listener.apply(this, args);
      return entries.length > 0;
    },
  };
}

const writer = (fd: number, level: 'log' | 'error') => ({
  ...emitter(),
  fd,
  isTTY: false,
  writable: true,
  write(text: string | Uint8Array, ...rest: unknown[]): boolean {
    console[level](asText(text).trimEnd());
    const done = rest.at(-1);
    if (typeof done === 'function') queueMicrotask(done as () => void);
    return true;
  },
});

const nanoseconds = () => Math.round(performance.now() * 1e6);

function refuse(call: string): never {
  throw new Error(`process.${call} was called, which the server in your browser cannot do.`);
}

export const env: Record<string, string | undefined> = {};
export const cwd = (): string => ROOT;
export const platform = 'linux';
export const nextTick = (work: Listener, ...args: unknown[]): void => queueMicrotask(() => work(...args));

const process = {
  ...emitter(),
  [Symbol.toStringTag]: 'process',
  env,
  cwd,
  platform,
  nextTick,
  arch: 'x64',
  title: 'node',
  pid: 2,
  ppid: 1,
  argv: ['/usr/bin/node', `${ROOT}/node_modules/.bin/astro`],
  argv0: 'node',
  execArgv: [],
  execPath: '/usr/bin/node',
  version: `v${NODE_VERSION}`,
  versions: { node: NODE_VERSION, v8: '13.6.233.17', modules: '137' },
  release: { name: 'node' },
  features: {},
  config: { variables: {} },
  stdin: { ...emitter(), fd: 0, isTTY: false },
  stdout: writer(1, 'log'),
  stderr: writer(2, 'error'),
  uptime: () => performance.now() / 1000,
  hrtime: Object.assign(
    ([seconds, rest] = [0, 0]) => {
      const elapsed = nanoseconds() - seconds * 1e9 - rest;
      return [Math.floor(elapsed / 1e9), elapsed % 1e9];
    },
    { bigint: () => BigInt(nanoseconds()) },
  ),
  // A browser does not tell a worker how much memory or CPU time it uses.
  memoryUsage: () => ({ rss: 0, heapTotal: 0, heapUsed: 0, external: 0, arrayBuffers: 0 }),
  cpuUsage: () => ({ user: 0, system: 0 }),
  umask: () => 0o022,
  getuid: () => 1000,
  getgid: () => 1000,
  exit: (code = 0) => refuse(`exit(${code})`),
  chdir: () => refuse('chdir()'),
  kill: () => refuse('kill()'),
  emitWarning(warning: string | Error): void {
    console.warn(String(warning));
    process.emit('warning', typeof warning === 'string' ? new Error(warning) : warning);
  },
  getBuiltinModule(id: string): object | undefined {
    if (!isNodeBuiltin(id)) return undefined;
    const loaded = threadState.builtins.get(id.replace('node:', ''));
    if (loaded) return loaded;
    throw new Error(`process.getBuiltinModule() needs "${id}" written out as a string here, or imported beforehand.`);
  },
};

export default process;
