import { ROOT } from '../files/paths.ts';

export const env: Record<string, string | undefined> = {};
export const cwd = (): string => ROOT;
export const platform = 'linux';
export const argv: string[] = [];
/** Without `node`, which libraries take as leave to use all of Node. */
export const versions = {};
export const nextTick = (work: (...args: unknown[]) => void, ...args: unknown[]): void =>
  queueMicrotask(() => work(...args));

const writer = (level: 'log' | 'error') => ({
  isTTY: false,
  write: (text: unknown) => (console[level](String(text).trimEnd()), true),
});

export const stdout = writer('log');
export const stderr = writer('error');

export function exit(code = 0): never {
  throw new Error(`process.exit(${code}) was called.`);
}

const ignoreListener = () => {};

export default {
  env,
  cwd,
  platform,
  argv,
  versions,
  version: '',
  nextTick,
  stdout,
  stderr,
  exit,
  on: ignoreListener,
  once: ignoreListener,
  off: ignoreListener,
  emitWarning: console.warn,
};
