// A worker has one realm. A context here has its own global variables, but shares `Array`, `Object` and the rest.
import { parse } from 'acorn';
import { scriptName } from '../../core/graph/stack.ts';
import { unavailable } from './unavailable.ts';

type Options = string | { filename?: string; parsingContext?: object };

/** The language's own globals, which are all that a new context has. */
const STANDARD = new Set(
  `AggregateError Array ArrayBuffer Atomics BigInt BigInt64Array BigUint64Array Boolean DataView Date Error EvalError
  FinalizationRegistry Float32Array Float64Array Function Infinity Int16Array Int32Array Int8Array Intl Iterator JSON Map
  Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set String Symbol SyntaxError TypeError
  URIError Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakRef WeakSet WebAssembly console decodeURI
  decodeURIComponent encodeURI encodeURIComponent escape eval isFinite isNaN parseFloat parseInt undefined
  unescape`.split(/\s+/),
);

const contexts = new WeakSet<object>();

function named(code: string, options?: Options): string {
  const filename = typeof options === 'string' ? options : options?.filename;
  return filename ? `${code}\n//# sourceURL=${scriptName(filename)}` : code;
}

function createContext(globals: object = {}): object {
  contexts.add(globals);
  return globals;
}

/** This function is created from text because modules are strict, and strict code cannot use `with`. */
const evaluateWithin = new Function('return eval(arguments[0])');

function runInContext(code: string, globals: object, options?: Options): unknown {
  const scope: object = new Proxy(globals, {
    has: (_, name) => name in globals || !STANDARD.has(name as string),
    get: (_, name) => (name === 'globalThis' && !(name in globals) ? globals : Reflect.get(globals, name)),
  });
  // A script's declarations become globals. `with` does that for a `var`, but a function must be copied.
  const { body } = parse(code, { ecmaVersion: 'latest' });
  const functions = body.flatMap((node) => (node.type === 'FunctionDeclaration' ? node.id.name : []));
  const hoisted = functions.map((name) => `this.${name} = ${name};`).join('');
  const text = named(`with (arguments[1]) { ${hoisted} void 0; ${code}\n}`, options);
  return evaluateWithin.call(globals, text, scope);
}

const runInThisContext = (code: string, options?: Options): unknown => (0, eval)(named(code, options));

const runInNewContext = (code: string, globals?: object, options?: Options) =>
  runInContext(code, createContext(globals), options);

class Script {
  #code: string;
  #options?: Options;

  constructor(code: string, options?: Options) {
    // A syntax error is thrown here, and not when the script runs.
    new Function(code);
    this.#code = code;
    this.#options = options;
  }

  runInThisContext = () => runInThisContext(this.#code, this.#options);
  runInContext = (globals: object) => runInContext(this.#code, globals, this.#options);
  runInNewContext = (globals?: object) => runInNewContext(this.#code, globals, this.#options);
}

function compileFunction(code: string, parameters: string[] = [], options: Exclude<Options, string> = {}): unknown {
  const text = `(function (${parameters}) {${code}\n})`;
  return options.parsingContext ? runInContext(text, options.parsingContext, options) : runInThisContext(text, options);
}

export default {
  ...unavailable('vm', 'measureMemory'),
  Script,
  compileFunction,
  constants: {},
  createContext,
  isContext: (value: object) => contexts.has(value),
  runInContext,
  runInNewContext,
  runInThisContext,
};
