import { ROOT } from '../core/files/paths.ts';

export const env: Record<string, string | undefined> = {};
export const cwd = (): string => ROOT;
export const platform = 'linux';
export const argv: string[] = [];
/** It has no `node`, because a library that finds one assumes that all of Node is there. */
export const versions = {};
export const nextTick = (work: (...args: unknown[]) => void, ...args: unknown[]): void =>
  queueMicrotask(() => work(...args));

export const uptime = (): number => performance.now() / 1000;

const nanoseconds = () => Math.round(performance.now() * 1e6);

export const hrtime = Object.assign(
  ([seconds, rest] = [0, 0]) => {
    const elapsed = nanoseconds() - seconds * 1e9 - rest;
    return [Math.floor(elapsed / 1e9), elapsed % 1e9];
  },
  { bigint: () => BigInt(nanoseconds()) },
);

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
  uptime,
  hrtime,
  stdout,
  stderr,
  exit,
  on: ignoreListener,
  once: ignoreListener,
  off: ignoreListener,
  emitWarning: console.warn,
};
