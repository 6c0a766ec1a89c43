import type { PreprocessorGroup } from 'svelte/compiler';

export interface VitePreprocessor extends PreprocessorGroup {
  /**
   * The blocks to preprocess. `svelte.ts` supplies the functions, because they need the module that is being compiled.
   */
  blocks: { script: boolean; style: boolean };
}

export const vitePreprocess = (options: { script?: boolean; style?: unknown } = {}): VitePreprocessor => ({
  name: 'vite-preprocess',
  blocks: { script: options.script === true, style: options.style !== false },
});
