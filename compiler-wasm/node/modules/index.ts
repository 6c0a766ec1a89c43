// Node's built-ins, as projects and packages get them on the server. Each is downloaded when it is first imported.
import type { Site } from '../../core/site/site.ts';
import { threadState } from '../thread-state.ts';

export type BuiltinHost = Pick<Site, 'memory' | 'assets'>;

export type Builtin = (host: BuiltinHost) => Promise<object>;

const whole = (load: () => Promise<{ default: object }>) => async () => (await load()).default;

const part =
  <Exports>(load: (host: BuiltinHost) => Promise<Exports>, name: keyof Exports | string): Builtin =>
  async (host) =>
    Reflect.get((await load(host)) as object, name);

const fs: Builtin = async ({ memory }) => memory.of((await import('./fs/index.ts')).createNodeFs);
const assert = whole(() => import('assert/build/assert.js'));
const path = whole(() => import('./path.ts'));
const util = whole(() => import('./util.ts'));
const stream = () => import('./stream.ts');
const timers = () => import('./timers.ts');
const readline = whole(() => import('./readline.ts'));
const runtime = () => import('./runtime.ts');
const system = () => import('./system.ts');

const SYSTEM = 'child_process cluster dgram dns http http2 https inspector net tls worker_threads'.split(' ');

export const BUILTINS: Record<string, Builtin> = {
  ...Object.fromEntries(SYSTEM.map((name) => [name, part(system, name)])),
  assert,
  'assert/strict': part(assert, 'strict'),
  async_hooks: async () =>
    (await import('./async-hooks.ts')).createAsyncHooks(await threadState.loadContextTracking!()),
  buffer: part(runtime, 'buffer'),
  console: whole(() => import('./console.ts')),
  constants: async (host) => ({
    ...(await part(fs, 'constants')(host)),
    ...(await import('./os.ts')).default.constants.errno,
  }),
  crypto: whole(() => import('./crypto.ts')),
  diagnostics_channel: whole(() => import('./diagnostics-channel.ts')),
  'dns/promises': async () => (await system()).dns.promises,
  events: whole(() => import('./events.ts')),
  fs,
  'fs/promises': part(fs, 'promises'),
  os: whole(() => import('./os.ts')),
  path,
  'path/posix': path,
  'path/win32': part(path, 'win32'),
  perf_hooks: part(runtime, 'perfHooks'),
  process: whole(() => import('../process.ts')),
  punycode: whole(() => import('punycode/punycode.js')),
  querystring: whole(() => import('./querystring.ts')),
  readline,
  'readline/promises': part(readline, 'promises'),
  stream: whole(stream),
  'stream/consumers': part(stream, 'consumers'),
  'stream/promises': async () => (await stream()).default.promises,
  'stream/web': part(stream, 'web'),
  string_decoder: whole(() => import('string_decoder/lib/string_decoder.js')),
  sys: util,
  timers: whole(timers),
  'timers/promises': part(timers, 'promises'),
  tty: part(runtime, 'tty'),
  url: whole(() => import('./url.ts')),
  util,
  'util/types': part(util, 'types'),
  v8: whole(() => import('./v8.ts')),
  vm: whole(() => import('./vm.ts')),
  async zlib({ assets }) {
    const [{ createZlib }, { loadBrotli }] = await Promise.all([import('./zlib.ts'), import('./brotli.ts')]);
    // Brotli has synchronous functions too, so it must be loaded before the module is returned.
    return createZlib(await loadBrotli(assets));
  },
};
