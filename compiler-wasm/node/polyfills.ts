// The built-ins that only installed packages get.
import { PROVIDED, type Builtin } from './builtins.ts';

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

export const POLYFILLS: Record<string, Builtin> = {
  ...PROVIDED,
  assert,
  'assert/strict': async () => ({ default: (await assert()).default.strict }),
  console: async () => ({ default: console }),
  empty: async () => ({ default: {} }),
  events: () => import('events/events.js'),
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
