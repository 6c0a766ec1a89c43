import { parse } from 'dotenv';
import { expand } from 'dotenv-expand';
import { resolve } from 'pathe';
import type { AstroConfig } from 'astro';
import { unlessThrown } from '../../../protocol/unless-thrown.ts';
import type { FileSystem } from '../files/file-system.ts';
import { ROOT } from '../files/paths.ts';
import type { Command, Env, Site } from './site.ts';

export const modeOf = (command: Command): string => (command === 'build' ? 'production' : 'development');

export function readEnvFiles(files: FileSystem, mode: string | undefined, folder = ROOT): Record<string, string> {
  const names = ['.env', '.env.local', ...(mode ? [`.env.${mode}`, `.env.${mode}.local`] : [])];
  const parsed = Object.assign({}, ...names.map((name) => parse(files.text(resolve(ROOT, folder, name)) ?? '')));
  return expand({ parsed, processEnv: {} }).parsed ?? {};
}

/**
 * Returns the values that `vite.define` adds to `import.meta.env`. A value that is code rather than JSON is left out,
 * and only substituted where its full name appears.
 */
function definedEnv({ vite }: AstroConfig): Record<string, unknown> {
  const entries = Object.entries(vite.define ?? {}).flatMap(([key, value]) => {
    const name = /^import\.meta\.env\.(\w+)$/.exec(key)?.[1];
    return (name && unlessThrown(() => [[name, typeof value === 'string' ? JSON.parse(value) : value]])) || [];
  });
  return Object.fromEntries(entries);
}

export function loadEnv({ files, settings: { config }, command, host }: Site, { readsFiles = true } = {}): Env {
  const { envDir } = config.vite;
  const loaded = {
    ...(readsFiles && envDir !== false && readEnvFiles(files, modeOf(command), envDir)),
    ...host?.variables,
  };
  const prefixes = [config.vite.envPrefix ?? 'PUBLIC_'].flat();
  const isPublic = ([name]: [string, string]) =>
    prefixes.some((prefix) => name.startsWith(prefix)) && config.env.schema[name]?.access !== 'secret';
  const common = {
    ASSETS_PREFIX: config.build.assetsPrefix,
    BASE_URL: config.base,
    DEV: command === 'dev',
    MODE: modeOf(command),
    PROD: command === 'build',
    SITE: config.site,
    ...definedEnv(config),
  };
  return {
    loaded,
    meta: {
      server: { ...loaded, ...common, SSR: true },
      browser: { ...Object.fromEntries(Object.entries(loaded).filter(isPublic)), ...common, SSR: false },
    },
  };
}
