import type { AstroLogger, AstroSettings } from '../astro/settings.ts';
import type { Side } from '../../protocol/reports.ts';
import type { CompileCache } from '../graph/compile-cache.ts';
import type { ModuleSource } from '../graph/module.ts';
import type { ServerGraph } from '../graph/server-graph.ts';

export type Command = 'dev' | 'build';

export interface SiteOptions {
  command: Command;
  origin: string;
  registry: string;
}

export interface Env {
  /** Every variable of the `.env` files. */
  loaded: Record<string, string>;
  /** `import.meta.env` on each side. */
  meta: Record<Side, Record<string, unknown>>;
}

export interface Alias {
  find: string | RegExp;
  /** Tried in order. */
  replacements: string[];
  /** A tsconfig path gives way when it leads to no file. */
  isOptional?: boolean;
}

/** A project under one configuration. A change to the config, `.env` or `package.json` makes a new one. */
export interface Site extends SiteOptions {
  /** Astro's defaults while the config file itself is being evaluated. */
  settings: AstroSettings;
  logger: AstroLogger;
  env: Env;
  aliases: Alias[];
  source: ModuleSource;
  server: ServerGraph;
  browser: CompileCache;
  /** The components that `server:defer` has been seen on: each one's name, by the path that the page gives for it. */
  serverIslands: Map<string, string>;
}
