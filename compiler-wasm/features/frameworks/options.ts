// The options that a config passes to each integration. They are stored on the renderer, as in Astro's React
// integration.
import type { TransformOptions } from '@babel/core';
import { join } from 'pathe';
import picomatch from 'picomatch/posix';
import type { CompileOptions, PreprocessorGroup, Warning } from 'svelte/compiler';
import type { SFCScriptCompileOptions, SFCTemplateCompileOptions } from 'vue/compiler-sfc';
import { ROOT } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';
import { FRAMEWORKS, type Framework } from './frameworks.ts';

type Patterns = string | RegExp | (string | RegExp)[];

export interface FilterOptions {
  include?: Patterns;
  exclude?: Patterns;
}

export interface SvelteOptions {
  compilerOptions?: CompileOptions;
  preprocess?: PreprocessorGroup | PreprocessorGroup[];
  emitCss?: boolean;
  extensions?: string[];
  configFile?: string | false;
  onwarn?(warning: Warning, handle: (warning: Warning) => void): void;
}

export interface FrameworkOptions {
  react: FilterOptions & { experimentalReactChildren?: boolean; experimentalDisableStreaming?: boolean };
  preact: FilterOptions & { compat?: boolean; devtools?: boolean };
  solid: FilterOptions & { solid?: object; babel?: TransformOptions };
  svelte: SvelteOptions;
  vue: {
    appEntrypoint?: string;
    jsx?: boolean | FilterOptions;
    script?: Partial<SFCScriptCompileOptions>;
    template?: Partial<SFCTemplateCompileOptions>;
  };
}

/** Returns an integration's options, or undefined if the integration is not in the config. */
export function optionsOf<Name extends Framework>(site: Site, framework: Name): FrameworkOptions[Name] | undefined {
  const renderer = site.settings.renderers.find(({ name }) => name === FRAMEWORKS[framework].integration);
  return renderer && ((renderer.options ?? {}) as FrameworkOptions[Name]);
}

export function vueAppEntrypoint(site: Site): string | undefined {
  const entrypoint = optionsOf(site, 'vue')?.appEntrypoint;
  return entrypoint?.startsWith('.') ? join(ROOT, entrypoint) : entrypoint;
}

/** As Vite reads `include` and `exclude`: a glob that is not absolute starts at the project's root. */
export function passesFilter({ include = [], exclude = [] }: FilterOptions, path: string): boolean {
  const matches = (pattern: string | RegExp) =>
    typeof pattern === 'string'
      ? picomatch.isMatch(path, /^(\*\*|\/)/.test(pattern) ? pattern : join(ROOT, pattern), { dot: true })
      : path.search(pattern) >= 0;
  const wanted = [include].flat();
  return ![exclude].flat().some(matches) && (!wanted.length || wanted.some(matches));
}
