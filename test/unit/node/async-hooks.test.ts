import { AsyncLocalStorage as RealStorage } from 'node:async_hooks';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { trackContext } from '../../../compiler-wasm/entries/track-context.ts';
import { createAsyncHooks } from '../../../compiler-wasm/node/modules/async-hooks.ts';

const { setTimeout, setInterval, setImmediate: immediate, queueMicrotask: microtask } = globalThis;
const constructor = Object.getOwnPropertyDescriptor(Promise.prototype, 'constructor')!;

afterAll(() => {
  Object.assign(globalThis, { setTimeout, setInterval, setImmediate: immediate, queueMicrotask: microtask });
  Object.defineProperty(Promise.prototype, 'constructor', constructor);
});

const ours = new (createAsyncHooks(trackContext).AsyncLocalStorage)();
const real = new RealStorage();

const KINDS = 'value settled rejected then finally all race microtask immediate generator wait open'.split(' ');

type Action = string | { store?: number; isAwaited: boolean; actions: Action[] };

const { actions } = fc.letrec<{ actions: Action[]; task: Action }>((tie) => ({
  actions: fc.array(fc.oneof({ maxDepth: 3 }, { weight: 3, arbitrary: fc.constantFrom(...KINDS) }, tie('task')), {
    maxLength: 7,
  }),
  task: fc.record({ store: fc.option(fc.nat(), { nil: undefined }), isAwaited: fc.boolean(), actions: tie('actions') }),
}));

/** Runs the tasks side by side in both storages, and returns each place where the two had different stores. */
async function differences(tasks: Action[][]): Promise<string[]> {
  const found: string[] = [];
  const started: unknown[] = [];
  let gate = Promise.withResolvers<void>();
  const check = (where: string) =>
    void (ours.getStore() === real.getStore() || found.push(`${where}: ${ours.getStore()} for ${real.getStore()}`));
  const inBoth = (store: unknown, work: () => Promise<void>) => real.run(store, () => ours.run(store, work));
  function open() {
    gate.resolve();
    gate = Promise.withResolvers();
  }
  async function* generate() {
    yield 1;
    check('after yield');
    yield gate.promise;
    check('after yielding a promise');
  }
  async function perform(all: Action[]): Promise<void> {
    for (const action of all) {
      if (typeof action === 'object') {
        const work = () => perform(action.actions);
        const running = action.store === undefined ? work() : inBoth(action.store, work);
        if (action.isAwaited) await running;
        else started.push(running);
      } else if (action === 'value') await 1;
      else if (action === 'settled') await Promise.resolve();
      else if (action === 'rejected') await Promise.reject(new Error('expected')).catch(() => check('catch'));
      else if (action === 'then') started.push(gate.promise.then(() => check('then')));
      else if (action === 'finally') await gate.promise.finally(() => check('finally'));
      else if (action === 'all') await Promise.all([gate.promise, 1]);
      else if (action === 'race') await Promise.race([gate.promise, Promise.resolve()]);
      else if (action === 'microtask') queueMicrotask(() => check('in a microtask'));
      else if (action === 'immediate') await new Promise((done) => setImmediate(() => done(check('in a timer'))));
      else if (action === 'generator') for await (const value of generate()) check(`for await ${value}`);
      else if (action === 'wait') await gate.promise;
      else open();
      check(JSON.stringify(action));
    }
  }
  let isDone = false;
  const keepOpening = () => void (isDone || (open(), setImmediate(keepOpening)));
  setImmediate(keepOpening);
  started.push(...tasks.map((all, index) => inBoth(`task ${index}`, () => perform(all))));
  for (const running of started) await running;
  isDone = true;
  return found;
}

test('interleaved tasks see the stores that they see on Node', async () => {
  const property = fc.asyncProperty(fc.array(actions, { maxLength: 4 }), async (tasks) => {
    expect(await real.run(undefined, () => ours.run(undefined, () => differences(tasks)))).toEqual([]);
  });
  await fc.assert(property, { seed: 12, numRuns: Number(process.env.RUNS ?? 200) });
}, 60_000);

test('a store outlasts a long run of awaits that touch no promise', async () => {
  const store = await ours.run('kept', async () => {
    for (let round = 0; round < 5000; round++) await round;
    return ours.getStore();
  });
  expect([store, ours.getStore()]).toEqual(['kept', undefined]);
});
