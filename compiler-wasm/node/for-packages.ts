// Node's built-ins as installed packages get them. Many import one that they never use on this path, so a missing
// one fails only when it is called.
import builtinModules from 'builtin-modules';
import { urlToPath } from '../files/paths.ts';
import type { Namespace } from '../graph/module.ts';
import { serverLoader } from '../packages/commonjs/server-loader.ts';
import { needsNativeCode } from '../packages/errors.ts';
import type { Compile } from '../site/feature.ts';
import type { Site } from '../site/site.ts';
import { PROVIDED, isNodeBuiltin, missingBuiltin } from './builtins.ts';

type Polyfill = (site: Site) => Promise<{ default: object }>;

const streams = async () => (await import('readable-stream')).default;
const assert = () => import('assert/build/assert.js');

async function util() {
  const polyfill = (await import('util/util.js')).default;
  const additions = {
    TextEncoder,
    TextDecoder,
    stripVTControlCharacters: (text: string) => text.replace(new RegExp(`${'\x1b'}\\[[\\d;?]*[a-z]`, 'gi'), ''),
    styleText: (_style: unknown, text: string) => text,
    formatWithOptions: (_options: unknown, ...values: unknown[]) => polyfill.format(...values),
  };
  polyfill.inspect.custom ??= Symbol.for('nodejs.util.inspect.custom');
  return { default: Object.assign(polyfill, additions) };
}

const POLYFILLS: Record<string, Polyfill> = {
  ...(PROVIDED as Record<string, Polyfill>),
  assert,
  'assert/strict': async () => ({ default: (await assert()).default.strict }),
  console: async () => ({ default: console }),
  empty: async () => ({ default: {} }),
  events: () => import('events/events.js'),
  module: async (site) => ({
    default: {
      builtinModules,
      isBuiltin: isNodeBuiltin,
      createRequire: (from: string | URL) =>
        serverLoader(site).requireFrom(String(from).startsWith('file:') ? urlToPath(from) : String(from)),
    },
  }),
  os: () => import('os-browserify/browser.js'),
  perf_hooks: async () => ({ default: { performance, PerformanceObserver } }),
  querystring: () => import('querystring-es3'),
  stream: async () => ({ default: (await streams()).Stream }),
  'stream/promises': async () => ({ default: (await streams()).promises }),
  'stream/web': async () => ({ default: { ReadableStream, WritableStream, TransformStream } }),
  string_decoder: () => import('string_decoder/lib/string_decoder.js'),
  timers: async () => ({
    default: Object.fromEntries(
      ['Timeout', 'Interval', 'Immediate']
        .flatMap((kind) => [`set${kind}`, `clear${kind}`])
        .map((name) => [name, Reflect.get(globalThis, name).bind(globalThis)]),
    ),
  }),
  'timers/promises': async () => ({
    default: { setTimeout: (ms: number, value: unknown) => new Promise((resolve) => setTimeout(resolve, ms, value)) },
  }),
  tty: async () => ({ default: { isatty: () => false } }),
  util,
  'util/types': async () => ({ default: (await util()).default.types }),
};

/** Names that tools probe on any module, to learn what kind it is. */
const PROBED = ['then', '__esModule', 'toJSON'];

function missing(explain: () => Error): Namespace {
  const member = function () {
    throw explain();
  };
  const get = (own: Namespace, key: string | symbol) =>
    typeof key === 'symbol' || key in own || PROBED.includes(key) ? Reflect.get(own, key) : member;
  const exported = new Proxy({}, { get });
  return new Proxy({ default: exported, 'module.exports': exported }, { get });
}

function browserStandIn(name: string): string {
  if (name === 'empty') return '{}';
  const fail = `function () { throw new Error(${JSON.stringify(missingBuiltin(name, 'browser').message)}); }`;
  return `new Proxy({}, { get: (own, key) => typeof key === 'symbol' || key in own || ${JSON.stringify(PROBED)}.includes(key) ? own[key] : ${fail} })`;
}

export const compile: Compile = async ({ site, side, query }) => {
  const [name] = query.keys();
  if (side === 'browser')
    return { code: `const standIn = ${browserStandIn(name)}; export default standIn;`, isCommonJs: true };
  if (!Object.hasOwn(POLYFILLS, name))
    return {
      namespace: missing(() =>
        name === 'native' ? needsNativeCode(query.get(name)!) : missingBuiltin(name, 'server'),
      ),
    };
  const exported = (await POLYFILLS[name](site)).default;
  return { namespace: { ...exported, default: exported, 'module.exports': exported } };
};
