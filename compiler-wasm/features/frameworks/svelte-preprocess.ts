import type { PreprocessorGroup } from 'svelte/compiler';

export interface VitePreprocessor extends PreprocessorGroup {
  /** The blocks that it is for. The work needs the module being compiled, so `svelte.ts` supplies it. */
  blocks: { script: boolean; style: boolean };
}

export const vitePreprocess = (options: { script?: boolean; style?: unknown } = {}): VitePreprocessor => ({
  name: 'vite-preprocess',
  blocks: { script: options.script === true, style: options.style !== false },
});
