// The project's own Astro, through its public API.
import type * as Astro from 'astro';
import { ROOT } from '../../core/files/paths.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { placeError } from '../../core/problems/project-error.ts';
import type { ModuleLoader } from '../modules/loader.ts';
import { Observer } from './observer.ts';
import { placeInStack } from './problems.ts';

const configFileOf = (files: FileSystem): string | undefined =>
  files
    .list(ROOT)
    .map((name) => `${ROOT}/${name}`)
    .find((path) => /\/astro\.config\.[cm]?[jt]s$/.test(path));

export class ProjectAstro {
  readonly observer = new Observer();
  #loader: ModuleLoader;
  #files: FileSystem;

  constructor(loader: ModuleLoader, files: FileSystem) {
    this.#loader = loader;
    this.#files = files;
  }

  async run<Command extends 'dev' | 'build' | 'preview'>(command: Command) {
    this.#loader.forgetProject();
    const astro = (await this.#loader.import('astro')) as typeof Astro;
    const config: Astro.AstroInlineConfig = {
      root: ROOT,
      integrations: [this.observer.integration()],
      // There is no `worker_threads`, so Less and Stylus run on this thread.
      vite: { css: { preprocessorMaxWorkers: 0 } },
      // The toolbar would cover much of a small preview, so it shows only for a config that speaks of it.
      ...(!this.#files.text(configFileOf(this.#files) ?? '')?.includes('devToolbar') && {
        devToolbar: { enabled: false },
      }),
    };
    try {
      return (await astro[command](config)) as Awaited<ReturnType<(typeof Astro)[Command]>>;
    } catch (error) {
      // Astro runs a config that has failed once more through Vite, and the lines of that second error are not mapped.
      const first = this.#loader.failures.find((failure) => String(failure) === String(error));
      const place = first instanceof Error && placeInStack(this.#files, String(first.stack));
      throw place ? placeError(error, place) : error;
    }
  }
}
