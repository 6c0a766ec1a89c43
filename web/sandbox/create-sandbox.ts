import type { Remote } from 'comlink';
import type { HostCalls, HostEvent } from '../../protocol/host.ts';
import type { RunOptions, Sandbox, SandboxOptions } from '../../protocol/sandbox.ts';
import { connectHost } from './host-connection.ts';
import { ProjectFiles } from './project-files.ts';
import { SandboxEmitter } from './sandbox-events.ts';
import { placeSandbox } from './sandbox-origin.ts';
import { siteUrl } from './site-url.ts';

const RELAYED = [
  'request',
  'navigate',
  'back',
  'forward',
  'reload',
  'retry',
  'routes',
  'output',
  'pageHtml',
  'evaluate',
  'query',
  'cookies',
  'clearCookies',
] as const;

/** Starts a project. It resolves even if the project is broken: its requests then answer 500. */
export async function createSandbox({
  files: initial,
  container,
  path,
  id,
  trusted = true,
  strict,
  mode,
}: SandboxOptions): Promise<Sandbox> {
  const files = new ProjectFiles();
  files.apply(initial);
  const site = siteUrl();
  const placement = await placeSandbox(site, id);
  const emitter = new SandboxEmitter();
  const run: RunOptions = { strict, mode };
  const waiting = new Set<(error: Error) => void>();
  let host: Remote<HostCalls> | undefined;

  function abandonCalls(reason: string): void {
    for (const reject of waiting) reject(new Error(reason));
    waiting.clear();
  }

  function call<Result>(work: (host: Remote<HostCalls>) => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (!host) throw new Error('The sandbox has been destroyed.');
      waiting.add(reject);
      void work(host)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  function onEvent(event: HostEvent): void {
    if (event.type === 'files') files.apply(event.detail);
    if (event.type === 'page') path = event.detail.path;
    emitter.emit(event);
  }

  function destroy(): void {
    host = undefined;
    abandonCalls('The sandbox has been destroyed.');
    connection.close();
    placement.release();
  }

  let settle: { resolve(started: Promise<void>): void; reject(error: Error): void };
  const started = new Promise<void>((resolve, reject) => (settle = { resolve, reject }));
  const connection = connectHost(site, placement, container, {
    event: onEvent,
    failed: (error) => settle.reject(error),
    connected(remote) {
      abandonCalls('The sandbox was restarted.');
      host = remote;
      settle.resolve(remote.start({ ...run, files: files.all(), site: site.href, trusted }));
      // A failure shows in the preview and as a problem.
      if (path !== undefined) remote.navigate(path).catch(() => {});
    },
  });
  await started.catch((error) => {
    destroy();
    throw error;
  });

  const relayed = RELAYED.map((name) => [
    name,
    (...args: unknown[]) => call((remote) => Reflect.apply(remote[name], undefined, args)),
  ]);
  return {
    ...(Object.fromEntries(relayed) as Pick<Sandbox, (typeof RELAYED)[number]>),
    origin: placement.origin,
    on: emitter.on,
    destroy,
    async write(changes) {
      files.apply(changes);
      await call((remote) => remote.write(changes));
    },
    configure: (options) => call((remote) => remote.configure(Object.assign(run, options))),
  };
}
