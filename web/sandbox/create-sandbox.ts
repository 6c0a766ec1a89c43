import { checkEngine, type RunOptions, type Sandbox, type SandboxOptions } from '../../protocol/sandbox.ts';
import { HostSession } from './host-session.ts';
import { ProjectFiles } from './project-files.ts';
import { SandboxEmitter } from './sandbox-events.ts';
import { placeSandbox } from './sandbox-origin.ts';
import { deploymentUrl } from './deployment-url.ts';

const RELAYED = [
  'request',
  'back',
  'forward',
  'routes',
  'info',
  'output',
  'pageHtml',
  'evaluate',
  'completions',
  'declarations',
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
  baseStyle,
  strict,
  mode,
  astro,
  engine,
}: SandboxOptions): Promise<Sandbox> {
  const run: RunOptions = { strict, mode, astro, engine: checkEngine(engine) };
  const files = new ProjectFiles();
  files.apply(initial);
  const deployment = deploymentUrl();
  const placement = await placeSandbox(deployment, id);
  const emitter = new SandboxEmitter();
  let hasEditsSinceAnswer = false;

  const session = new HostSession({
    deployment,
    placement,
    container,
    path,
    options: () => ({ ...run, files: files.all(), trusted, baseStyle, isLasting: placement.isLasting }),
    emit(event) {
      if (event.type === 'files') files.apply(event.detail);
      // Project code can forge an event, but not a click.
      if (/^(engine|openApp)$/.test(event.type) && navigator.userActivation?.isActive === false) return;
      if (event.type === 'openApp') return void open(`${deployment}#${event.detail}`, '_blank', 'noopener');
      if (event.type === 'engine') {
        if (event.detail !== (run.engine === 'fast' ? 'exact' : 'fast')) return;
        configure({ engine: event.detail }).catch(() => {});
      }
      emitter.relay(event);
      // If the frame hung before it received an edit, that edit may be the one that ends the loop, so a new frame tries
      // it.
      if (session.isHung && hasEditsSinceAnswer) {
        hasEditsSinceAnswer = false;
        session.restart();
      }
    },
  });

  /**
   * Makes a call that may cure a hang. If the frame has hung, a new one is started instead. It begins with the latest
   * files and options, so the call itself is not needed.
   */
  const orRestart = async (work: Parameters<typeof session.call<void>>[0]) =>
    session.isHung ? session.restart() : session.call(work);

  async function configure(options: RunOptions): Promise<void> {
    const before = run.engine;
    Object.assign(run, options, { engine: checkEngine(options.engine ?? before) });
    return run.engine === before || session.isHung ? orRestart((host) => host.configure(run)) : session.replace();
  }

  await session
    .call(async () => {})
    .catch((error) => {
      session.destroy();
      throw error;
    });

  const relayed = RELAYED.map((name) => [
    name,
    (...args: unknown[]) => session.call((host) => Reflect.apply(host[name], undefined, args)),
  ]);
  return {
    ...(Object.fromEntries(relayed) as Pick<Sandbox, (typeof RELAYED)[number]>),
    get origin() {
      return placement.origin;
    },
    on: (type, listener) => emitter.on(type, listener),
    destroy: () => session.destroy(),
    async build({ signal } = {}) {
      signal?.throwIfAborted();
      const cancel = () => session.call((host) => host.cancelBuild()).catch(() => {});
      signal?.addEventListener('abort', cancel);
      return session.call((host) => host.build()).finally(() => signal?.removeEventListener('abort', cancel));
    },
    reload: () => orRestart((host) => host.reload()),
    retry: () => orRestart((host) => host.retry()),
    configure,
    navigate(target) {
      if (session.isHung) session.restart(target);
      return session.call((host) => host.navigate(target));
    },
    async write(changes) {
      files.apply(changes);
      hasEditsSinceAnswer = true;
      // The files are safe here even if the frame hangs before it takes them.
      await orRestart((host) => host.write(changes)).catch((error) => {
        if (session.isDestroyed) throw error;
      });
      hasEditsSinceAnswer = false;
    },
  };
}
