import { parseArgs } from '@pkgjs/parseargs';
import comparisons from 'assert/build/internal/util/comparisons.js';
import { parse as parseEnv } from 'dotenv';
import { format, formatWithOptions, inspect, stripVTControlCharacters } from 'node-inspect-extracted';
import polyfill from 'util/util.js';
import { SYSTEM_ERRORS } from './fs/errors.ts';
import { promises as timers } from './timers.ts';
import { unavailable } from './unavailable.ts';

type Work = (...args: never[]) => unknown;

const custom = Symbol.for('nodejs.util.promisify.custom');

/** On a function whose callback gets several results, this key holds the property names for the promisified result. */
const resultNames = Symbol.for('orrery.promisify.names');

function promisify(original: Work) {
  if (typeof original !== 'function') {
    const message = `The "original" argument must be of type function. Received ${inspect(original)}`;
    throw Object.assign(new TypeError(message), { code: 'ERR_INVALID_ARG_TYPE' });
  }
  if (original === setTimeout) return timers.setTimeout;
  if (original === setImmediate) return timers.setImmediate;
  if (custom in original) return original[custom];
  const names: string[] | undefined = Reflect.get(original, resultNames);
  function promised(this: unknown, ...args: unknown[]) {
    return new Promise((resolve, reject) => {
      const done = (error: unknown, ...results: unknown[]) =>
        error
          ? reject(error)
          : resolve(names ? Object.fromEntries(names.map((name, index) => [name, results[index]])) : results[0]);
      Reflect.apply(original, this, [...args, done]);
    });
  }
  Object.defineProperty(promised, custom, { value: promised, configurable: true });
  return Object.defineProperties(promised, Object.getOwnPropertyDescriptors(original as object));
}

const colors = inspect.colors as unknown as Record<string, [open: number, close: number]>;

interface StyleOptions {
  validateStream?: boolean;
  stream?: { isTTY?: boolean };
}

/**
 * The console is not a terminal, so colours are added only if the caller skips the check or passes a terminal stream.
 */
function styleText(styles: string | string[], text: string, { validateStream = true, stream }: StyleOptions = {}) {
  const codes = [styles]
    .flat()
    .filter((style) => style !== 'none')
    .map((style) => {
      const message = `The argument 'format' must be one of: ${Object.keys(colors).join(', ')}. Received '${style}'`;
      if (!colors[style]) throw Object.assign(new TypeError(message), { code: 'ERR_INVALID_ARG_VALUE' });
      return colors[style];
    });
  if (validateStream && !stream?.isTTY) return text;
  return codes.reduceRight((inner, [open, close]) => `\x1b[${open}m${inner}\x1b[${close}m`, text);
}

const hasTag = (tag: string) => (value: unknown) => Object.prototype.toString.call(value) === `[object ${tag}]`;

const types = {
  ...polyfill.types,
  isModuleNamespaceObject: hasTag('Module'),
  isCryptoKey: hasTag('CryptoKey'),
  isKeyObject: hasTag('KeyObject'),
  // JavaScript cannot detect these types, and the polyfill would throw.
  isProxy: () => false,
  isExternal: () => false,
};

function debuglog(section: string) {
  const enabled = (process.env.NODE_DEBUG ?? '').toLowerCase().split(',').includes(section.toLowerCase());
  const log = (...args: unknown[]) => void (enabled && console.error(section.toUpperCase(), format(...args)));
  return Object.assign(log, { enabled });
}

export default {
  ...unavailable('util', 'MIMEType MIMEParams getCallSites transferableAbortController transferableAbortSignal'),
  TextDecoder,
  TextEncoder,
  _extend: Object.assign,
  aborted: (signal: AbortSignal) =>
    new Promise<void>((resolve) => (signal.aborted ? resolve() : signal.addEventListener('abort', () => resolve()))),
  callbackify: polyfill.callbackify,
  debug: debuglog,
  debuglog,
  deprecate: polyfill.deprecate,
  format,
  formatWithOptions,
  getSystemErrorName: (errno: number) =>
    Object.entries(SYSTEM_ERRORS).find(([, [number]]) => number === -errno)?.[0] ?? `Unknown system error ${errno}`,
  inherits(child: Work, parent: Work): void {
    Object.defineProperty(child, 'super_', { value: parent, writable: true, configurable: true });
    Object.setPrototypeOf(child.prototype, parent.prototype);
  },
  inspect,
  isArray: Array.isArray,
  isDeepStrictEqual: comparisons.isDeepStrictEqual,
  parseArgs,
  parseEnv,
  promisify: Object.assign(promisify, { custom }),
  stripVTControlCharacters,
  styleText,
  toUSVString: (text: string) => String(text).replace(/\p{Surrogate}/gu, '\uFFFD'),
  types,
};
