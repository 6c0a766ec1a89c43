import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ROOT } from '../../../build/target.ts';

// The polyfill replaces `Error`, so it runs in a process of its own.
test('the call sites that Firefox and Safari are given have their methods on a prototype, where Vite looks', () => {
  const script = `import { addCallSites } from './compiler-wasm/entries/polyfills/stack-traces.ts';
    addCallSites();
    const holder = {};
    Object.defineProperty(Error, 'stackTraceLimit', { value: 1 });
    Error.prepareStackTrace = (_, [site]) => Object.getOwnPropertyNames(Object.getPrototypeOf(site)).join();
    Error.captureStackTrace(holder);
    console.log(holder.stack);`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(printed.trim().split(',')).toEqual(expect.arrayContaining(['isNative', 'getFileName']));
});
