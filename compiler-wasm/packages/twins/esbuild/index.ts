// `esbuild`, backed by the WebAssembly build that the engine uses itself, which is downloaded at the first call.
import type { BuildOptions, Plugin } from 'esbuild-wasm';
import { version } from 'esbuild-wasm/package.json';
import { ROOT } from '../../../core/files/paths.ts';
import type { Site } from '../../../core/site/site.ts';
import type { Esbuild } from '../../../core/surroundings.ts';
import { notAvailable, type Services } from '../services.ts';
import { readFiles, writeFiles } from './project-files.ts';

const CALLS = ['build', 'transform', 'formatMessages', 'analyzeMetafile'];

export const createTwin = (site: Site): object => esbuildTwin(site, site.tools.loadEsbuild, [readFiles(site)]);

/** `readers` are the plugins that give esbuild its files, if it cannot read them itself. */
export function esbuildTwin(services: Services, load: () => Promise<Esbuild>, readers: Plugin[] = []): object {
  const run = async <Result>(work: (esbuild: Esbuild) => Promise<Result>) => {
    const esbuild = await load();
    return services.reporter.withTool(() => work(esbuild));
  };
  const withFiles = (options: BuildOptions): BuildOptions => ({
    ...options,
    absWorkingDir: options.absWorkingDir ?? ROOT,
    write: false,
    plugins: [...(options.write === false ? [] : [writeFiles(services)]), ...(options.plugins ?? []), ...readers],
  });
  const refuse = (name: string) => () => Promise.reject(notAvailable(`esbuild's ${name}()`, 'Call rebuild()'));
  const refuseSync = (name: string) => () => {
    throw notAvailable(`esbuild's ${name}Sync()`, `Use \`await ${name}()\``);
  };

  const calls: Pick<Esbuild, 'transform' | 'formatMessages' | 'analyzeMetafile'> = {
    transform: (...args) => run((esbuild) => esbuild.transform(...args)),
    formatMessages: (...args) => run((esbuild) => esbuild.formatMessages(...args)),
    analyzeMetafile: (...args) => run((esbuild) => esbuild.analyzeMetafile(...args)),
  };
  return {
    ...calls,
    ...Object.fromEntries(CALLS.map((name) => [`${name}Sync`, refuseSync(name)])),
    version,
    build: (options: BuildOptions) => run((esbuild) => esbuild.build(withFiles(options))),
    async context(options: BuildOptions) {
      const context = await run((esbuild) => esbuild.context(withFiles(options)));
      return { ...context, rebuild: () => run(context.rebuild), watch: refuse('watch'), serve: refuse('serve') };
    },
    // The engine starts esbuild, and still needs it when the caller is done.
    async initialize() {},
    async stop() {},
  };
}
