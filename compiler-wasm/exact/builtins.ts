// Node's built-ins for the exact engine: those that both engines have, with servers and module hooks added. `require`
// cannot wait, so all are loaded before anything runs.
import type { Memory } from '../core/memory.ts';
import type { Surroundings } from '../core/surroundings.ts';
import { builtinNames } from '../node/builtins.ts';
import { NodeRequest, NodeResponse } from '../node/http-messages.ts';
import { BUILTINS } from '../node/modules/index.ts';
import { createModule } from '../node/modules/module.ts';
import { threadState } from '../node/thread-state.ts';
import { clientCalls } from './http/client.ts';
import type { Ports } from './http/ports.ts';
import type { ModuleLoader, ResolveHook } from './modules/loader.ts';
import { nodeError } from './modules/resolve.ts';

/** Servers ask where `localhost` is. Nothing else can be looked up. */
function lookUp(host: string, options?: { all?: boolean }) {
  if (host !== 'localhost' && host !== '127.0.0.1') throw nodeError('ENOTFOUND', `getaddrinfo ENOTFOUND ${host}`);
  const found = { address: '127.0.0.1', family: 4 };
  return options?.all ? [found] : found;
}

/** How long calls of `fs.promises` may follow one another before other work gets a turn. */
const TURN_MS = 100;

/**
 * On Node each such call ends a turn of the event loop, and here none has to. A long build would then keep the worker
 * from answering, and be taken for an endless loop.
 */
function takingTurns(promises: object): object {
  let turnBegan = performance.now();
  async function endTurn(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    turnBegan = performance.now();
  }
  const inTurn =
    (call: (...args: unknown[]) => Promise<unknown>) =>
    (...args: unknown[]) =>
      performance.now() - turnBegan > TURN_MS ? call(...args).finally(endTurn) : call(...args);
  return Object.fromEntries(
    ['readFile', 'writeFile', 'copyFile'].map((name) => [name, inTurn(Reflect.get(promises, name))]),
  );
}

function moduleBuiltin(loader: ModuleLoader): object {
  const ignore = (what: string) => console.warn(`${what} has no effect in a browser.`);
  return Object.assign(createModule(loader.requireFrom), {
    register: () => ignore("node:module's register()"),
    registerHooks({ resolve, load }: { resolve?: ResolveHook; load?: unknown }) {
      if (load) ignore("The `load` hook of node:module's registerHooks()");
      if (resolve) loader.resolveHooks.add(resolve);
      return { deregister: () => void (resolve && loader.resolveHooks.delete(resolve)) };
    },
  });
}

export async function loadBuiltins(
  memory: Memory<Surroundings>,
  { assets }: Pick<Surroundings, 'assets'>,
  { Server }: Ports,
) {
  const { builtins } = threadState;
  await Promise.all(
    Object.entries(BUILTINS).map(async ([name, load]) => builtins.set(name, await load({ memory, assets }))),
  );
  const extend = (name: string, members: object) => Object.assign(builtins.get(name)!, members);
  const servers = { Server, createServer: (...args: unknown[]) => new Server(...args) };
  extend('fs/promises', takingTurns(builtins.get('fs/promises')!));
  extend('net', servers);
  extend('http', { ...servers, ...clientCalls('http:'), IncomingMessage: NodeRequest, ServerResponse: NodeResponse });
  extend('https', clientCalls('https:'));
  extend('dns/promises', { lookup: async (...args: Parameters<typeof lookUp>) => lookUp(...args) });
  for (const name of ['dns', 'dns/promises']) extend(name, { getDefaultResultOrder: () => 'verbatim' });
}

export function builtinNamed(name: string, loader: ModuleLoader): object {
  const { builtins } = threadState;
  if (name === 'module' && !builtins.has(name)) builtins.set(name, moduleBuiltin(loader));
  const isKnown = () => builtinNames().some((known) => known.replace('node:', '') === name);
  if (!builtins.has(name) && !isKnown())
    throw nodeError('ERR_UNKNOWN_BUILTIN_MODULE', `No such built-in module: node:${name}`);
  // A built-in that we lack can be imported, and each name that is imported from it fails when it is called.
  return builtins.get(name) ?? {};
}
