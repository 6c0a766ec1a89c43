// Before 7.2, an app kept its state in a `Pipeline` object, and each environment was a subclass of that. This file
// offers the later functions, which the seam is written for, on top of those classes.
import type { RouteData, SSRManifest } from 'astro';
import type { RenderEnvironment } from 'astro/dist/core/environment/index.js';
import type { Adapters } from './adapters.ts';
import type { ReleaseFiles } from './release-files.ts';

const MODULES = {
  Pipeline: 'astro/dist/core/base-pipeline.js',
  DevApp: 'astro/dist/core/app/dev/app.js',
  DevErrorHandler: 'astro/dist/core/errors/dev-handler.js',
  DefaultErrorHandler: 'astro/dist/core/errors/default-handler.js',
  BuildErrorHandler: 'astro/dist/core/errors/build-handler.js',
};

const ERROR_HANDLERS = { dev: 'DevErrorHandler', build: 'BuildErrorHandler', default: 'DefaultErrorHandler' } as const;

export const PIPELINE_MODULES = Object.values(MODULES);

interface Pipeline {
  runtimeMode: string;
  renderers: unknown[];
  resolvedMiddleware: unknown;
  resolvedActions: unknown;
  routeCache: unknown;
  defaultRoutes: unknown;
  manifestData: { routes: RouteData[] };
  rebuildRouter?(): void;
}

interface App {
  pipeline: Pipeline;
  manifestData: Pipeline['manifestData'];
  updateRoutes(list: Pipeline['manifestData']): void;
}

interface ErrorHandler {
  renderError(...args: unknown[]): Promise<Response>;
}

interface State {
  logger: unknown;
  environment: RenderEnvironment;
  app: App;
}

/** What `StaticPaths` is given since 7.2. */
interface PathSource {
  manifest: SSRManifest;
  routeCache?: unknown;
  getComponentByRoute(route: RouteData): Promise<unknown>;
}

type Class<Instance> = new (...args: unknown[]) => Instance;

export function pipelineAdapters(release: ReleaseFiles): Adapters {
  if (!release.find(MODULES.Pipeline) || release.find('astro/dist/core/environment/index.js')) return {};
  const classOf = <Instance>(name: keyof typeof MODULES) => release.get<Class<Instance>>(MODULES[name], name);
  // A copy of a manifest, as `StaticPaths` is given, has the same map of directives.
  const states = new WeakMap<object, State>();
  function stateOf({ clientDirectives: key }: SSRManifest): State {
    if (!states.has(key)) states.set(key, {} as State);
    return states.get(key)!;
  }
  const pipelineOf = (manifest: SSRManifest) => stateOf(manifest).app.pipeline;

  function createPipeline(streaming: boolean, manifest: SSRManifest): Pipeline {
    const state = stateOf(manifest);
    const resolve = (specifier: string) => state.environment.resolve(manifest, specifier);
    const pipeline = new (classOf<Pipeline>('Pipeline'))(state.logger, manifest, 'development', [], resolve, streaming);
    const methods = [
      'headElements',
      'componentMetadata',
      'getComponentByRoute',
      'getModuleForRoute',
      'tryRewrite',
    ] as const;
    for (const name of methods)
      Reflect.set(pipeline, name, (...args: unknown[]) =>
        Reflect.apply(state.environment[name], undefined, [manifest, ...args]),
      );
    return Object.defineProperties(pipeline, {
      getName: { value: () => 'RunnablePipeline' },
      renderers: { get: () => state.environment.getRenderers(manifest) },
      runtimeMode: { get: () => state.environment.runtimeMode },
    });
  }

  const appClass = () =>
    class extends classOf<App>('DevApp') {
      declare manifest: SSRManifest;

      createPipeline(streaming: boolean, manifest: SSRManifest): Pipeline {
        stateOf(manifest).app = this;
        return createPipeline(streaming, manifest);
      }

      createErrorHandler(): ErrorHandler {
        const current = () => {
          const Handler = classOf<ErrorHandler>(ERROR_HANDLERS[stateOf(this.manifest).environment.errorStrategy]);
          return new Handler(this, { shouldInjectCspMetaTags: true });
        };
        return { renderError: (...args) => current().renderError(...args) };
      }
    };

  function staticPathsClass() {
    const Own = release.get<Class<object>>('astro/dist/runtime/prerender/static-paths.js', 'StaticPaths');
    return class extends Own {
      constructor({ manifest, routeCache = pipelineOf(manifest).routeCache, getComponentByRoute }: PathSource) {
        super({ manifest, pipeline: { routeCache, getComponentByRoute } });
      }
    };
  }

  const functions = {
    setLogger: (manifest: SSRManifest, logger: unknown) => void (stateOf(manifest).logger = logger),
    setEnvironment: (manifest: SSRManifest, value: RenderEnvironment) => void (stateOf(manifest).environment = value),
    getEnvironment: (manifest: SSRManifest) => stateOf(manifest).environment,
    setAmbientManifest() {},
    clearMiddleware: (manifest: SSRManifest) => void (pipelineOf(manifest).resolvedMiddleware = undefined),
    clearActions: (manifest: SSRManifest) => void (pipelineOf(manifest).resolvedActions = undefined),
    getRouteCache: (manifest: SSRManifest) => pipelineOf(manifest).routeCache,
    getDefaultRoutes: (manifest: SSRManifest) => pipelineOf(manifest).defaultRoutes,
    getRouteTable: (manifest: SSRManifest) => stateOf(manifest).app.manifestData,
    updateRouteTable(manifest: SSRManifest, routes: RouteData[]) {
      const { app } = stateOf(manifest);
      app.updateRoutes({ routes });
      app.pipeline.manifestData = app.manifestData;
      app.pipeline.rebuildRouter?.();
    },
  };
  return {
    ...Object.fromEntries(Object.entries(functions).map(([name, value]) => [name, () => value])),
    DevFacadeApp: appClass,
    StaticPaths: staticPathsClass,
  };
}
