import { normalize } from 'pathe';
import type { FileSystem } from '../../core/files/file-system.ts';
import { readEnvFiles } from '../../core/site/env.ts';
import { mergeConfig } from './merge-config.ts';

/** What configs and integrations get when they import `vite`. */
export const viteHelpers = (files: FileSystem) => ({
  mergeConfig,
  normalizePath: normalize,
  defineConfig: <Value>(config: Value): Value => config,
  loadEnv(mode: string, folder: string, prefixes: string | string[] = 'VITE_'): Record<string, string> {
    const entries = Object.entries(readEnvFiles(files, mode, folder));
    return Object.fromEntries(entries.filter(([name]) => [prefixes].flat().some((prefix) => name.startsWith(prefix))));
  },
});
