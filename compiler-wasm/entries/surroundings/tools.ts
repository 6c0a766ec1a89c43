import satteriPath from '@bruits/satteri-wasm32-wasi/satteri_napi.wasm32-wasi.wasm';
import esbuildPath from 'esbuild-wasm/esbuild.wasm';
import { once } from '../../core/once.ts';
import type { Reporter } from '../../core/reporter.ts';
import type { Assets, Esbuild, Tools } from '../../core/surroundings.ts';
import type { Platform } from '../platform.ts';
import { astroCompilerRunner } from './astro-compiler.ts';
import type { CallAddon } from './addon.ts';

const BUNDLED_SATTERI = { tool: 'markdown', initialPages: 985, emnapi: 1 } as const;

export interface ThreadTools extends Tools {
  /**
   * The function that the `satteri` package calls in place of its native addon. Set once `loadSatteri` has finished.
   */
  callSatteri?: CallAddon;
}

export function createTools(assets: Assets, reporter: Reporter, compiler: Platform['compiler']): ThreadTools {
  const loading = new Map<string, Promise<unknown>>();
  const load = <Tool>(label: string, work: () => Promise<Tool>) =>
    once(loading, label, () => reporter.withTask(label, work));
  const tools: ThreadTools = {
    withAstroCompiler: astroCompilerRunner(assets, reporter, compiler),
    loadEsbuild: () =>
      load('Loading esbuild', async () => {
        const [esbuild, wasmModule] = await Promise.all([
          import('esbuild-wasm/esm/browser.js') as Promise<Esbuild>,
          assets.compileWasm(esbuildPath),
        ]);
        await esbuild.initialize({ wasmModule, worker: false });
        return esbuild;
      }),
    async startAddon({ wasm, ...build }) {
      const [{ addonCaller }, module] = await Promise.all([
        import('./addon.ts'),
        WebAssembly.compile(wasm as BufferSource),
      ]);
      return addonCaller(module, build);
    },
    loadSatteri: () =>
      load('Loading the Markdown engine', async () => {
        const [{ addonCaller }, module] = await Promise.all([import('./addon.ts'), assets.compileWasm(satteriPath)]);
        tools.callSatteri = addonCaller(module, BUNDLED_SATTERI);
      }),
  };
  return tools;
}
