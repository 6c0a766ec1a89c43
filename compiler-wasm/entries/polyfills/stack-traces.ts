// V8's stack trace API, by which packages such as `depd` and `callsites` find out who called them.
import { withScriptNames } from '../../core/graph/stack.ts';

const NativeError = Error;

/** Firefox and Safari write a frame as `name@file:line:column`, and leave out what they do not know. */
const FRAME = /^(?:([^@]*)@)?(.*?)(?::(\d+):(\d+))?$/;

const isScript = (frame: string) => frame && !frame.endsWith('[native code]');

function callSite(frame: string): object {
  const [, name, file, line, column] = FRAME.exec(frame)!;
  const place = line ? `${file}:${line}:${column}` : '<anonymous>';
  const unknown = (names: string, value: unknown) =>
    Object.fromEntries(names.split(' ').map((method) => [method, () => value]));
  // Vite copies a call site by the methods of its prototype.
  return Object.create({
    ...unknown('getThis getFunction getEvalOrigin', undefined),
    ...unknown('getTypeName getMethodName getPromiseIndex', null),
    ...unknown('isToplevel isEval isNative isConstructor isAsync isPromiseAll', false),
    getFunctionName: () => name || null,
    getFileName: () => file || undefined,
    getScriptNameOrSourceURL: () => file || undefined,
    getLineNumber: () => Number(line) || null,
    getColumnNumber: () => Number(column) || null,
    toString: () => (name ? `${name} (${place})` : place),
  });
}

export function addCallSites(): void {
  const nativeCapture = NativeError.captureStackTrace;
  let prepare: ((error: object, sites: object[]) => unknown) | undefined;

  function captureStackTrace(target: object, below: object = captureStackTrace): void {
    const holder = { stack: '' };
    nativeCapture(holder, below as () => void);
    const sites = withScriptNames(holder.stack).split('\n').filter(isScript).map(callSite);
    const value = prepare
      ? prepare(target, sites)
      : [NativeError.prototype.toString.call(target), ...sites].join('\n    at ');
    Object.defineProperty(target, 'stack', { value, writable: true, configurable: true });
  }

  function construct(_: unknown, args: unknown[], subclass: object): object {
    const error = Reflect.construct(NativeError, args, subclass as ErrorConstructor);
    captureStackTrace(error, construct);
    return error;
  }
  const PreparedError = new Proxy<ErrorConstructor>(NativeError, { construct });

  NativeError.captureStackTrace = captureStackTrace;
  // `new Error()` is intercepted only for as long as there is a hook, which most packages set for a single call.
  Object.defineProperty(NativeError, 'prepareStackTrace', {
    configurable: true,
    get: () => prepare,
    set(hook) {
      prepare = typeof hook === 'function' ? hook : undefined;
      globalThis.Error = prepare ? PreparedError : NativeError;
    },
  });
}
