// What Cloudflare's runtime gives to a project's code: variables and a context. Whatever needs workerd fails by name.
import { makeProblem } from '../../core/problems/describe.ts';
import { ProjectError, placeOfWord } from '../../core/problems/project-error.ts';
import type { Host, Site } from '../../core/site/site.ts';
import { env as processEnv } from '../../node/process.ts';
import { readWorkerConfig, type WorkerConfig } from './wrangler.ts';

const NO_RUNTIME = "Cloudflare's runtime does not run in a browser";

/** The adapter adds these by itself. */
const DEFAULT_BINDINGS = ['ASSETS', 'SESSION'];

/** What replaced each field of `locals.runtime`, which the adapter had before Astro 6. */
const SUCCESSORS = {
  env: '`import { env } from "cloudflare:workers"`',
  cf: '`Astro.request.cf`',
  caches: 'the global `caches`',
  ctx: '`Astro.locals.cfContext`',
};

const CLASSES = ['DurableObject', 'RpcStub', 'RpcTarget', 'WorkerEntrypoint', 'WorkflowEntrypoint'];

const refusal = (what: string) =>
  function () {
    throw new ProjectError(`${what} cannot be used here: ${NO_RUNTIME}.`, {
      hint: 'Download the project, and run it with `astro dev`.',
    });
  };

/** An object whose methods all throw. It can still be awaited, logged and serialized. */
const unusable = (what: string): object =>
  new Proxy(
    {},
    {
      get: (plain, key) =>
        typeof key === 'symbol' || key in plain || /^(then|toJSON)$/.test(key)
          ? Reflect.get(plain, key)
          : refusal(what),
    },
  );

/** The worker outlives every request, so the work goes on without help. */
function waitUntil(): void {}

const createWorker = (): { config?: WorkerConfig } => ({});

function warnOfIgnored({ files, reporter }: Site, { file, main, bindings }: WorkerConfig): void {
  if (!file) return;
  const warn = (message: string, word: string) =>
    reporter.problems.add(
      'site:config',
      makeProblem(files, 'warning', `${message}: ${NO_RUNTIME}.`, { place: placeOfWord(file, files.text(file), word) }),
    );
  // Nearly every project declares the assets and the sessions for the adapter's own use, and both work.
  for (const [name, kind] of bindings)
    if (kind !== 'assets' && name !== 'SESSION')
      warn(`The binding \`${name}\` of \`${kind}\` fails when it is used`, name);
  if (main && !/@astrojs\/cloudflare\/|_worker\.js/.test(main)) warn("The Worker's `main` has no effect here", 'main');
}

function addLocals({ locals }: { locals: object }): void {
  const runtime = {};
  for (const [name, successor] of Object.entries(SUCCESSORS))
    Object.defineProperty(runtime, name, {
      get() {
        throw new Error(`Astro.locals.runtime.${name} has been removed in Astro v6. Use ${successor} instead.`);
      },
    });
  Object.assign(locals, { cfContext: { waitUntil, passThroughOnException() {}, props: {} } });
  Object.defineProperty(locals, 'runtime', { value: runtime, configurable: true });
}

export function openHost(site: Site, configPath?: string | URL): Host {
  const config = (site.state.of(createWorker).config = readWorkerConfig(site, configPath));
  warnOfIgnored(site, config);
  // As the adapter does, hand the variables to Astro only if there is a config file.
  const variables = Object.fromEntries(
    Object.entries(config.file ? config.variables : {}).flatMap(([name, value]) =>
      value === null ? [] : [[name, typeof value === 'string' ? value : JSON.stringify(value)]],
    ),
  );
  Object.assign(processEnv, variables);
  return {
    variables,
    watchFiles: config.watchFiles,
    addLocals,
    close: () => Object.keys(variables).forEach((name) => delete processEnv[name]),
  };
}

/** The exports of `cloudflare:workers`. */
export function workersModule(site: Site): object {
  const { variables, bindings } = site.state.of(createWorker).config ?? readWorkerConfig(site);
  const stubs = [...DEFAULT_BINDINGS, ...bindings.keys()].map((name) => [name, unusable(`The binding \`${name}\``)]);
  return {
    ...Object.fromEntries([...CLASSES, 'withEnv', 'withExports'].map((name) => [name, refusal(`\`${name}\``)])),
    env: { ...Object.fromEntries(stubs), ...variables },
    exports: unusable("The Worker's `exports`"),
    waitUntil,
  };
}
