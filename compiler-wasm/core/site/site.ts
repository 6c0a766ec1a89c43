import type { AstroAdapter, AstroConfig, AstroRenderer, AstroUserConfig, InjectedScriptStage } from 'astro';
import type { Side } from '../../../protocol/reports.ts';
import type { WatchList } from '../files/watch-list.ts';
import type { CompileCache } from '../graph/compile-cache.ts';
import type { Loaded, ModuleSource } from '../graph/module.ts';
import type { ServerGraph } from '../graph/server-graph.ts';
import type { Exchange } from '../http/exchange.ts';
import type { Memory } from '../memory.ts';
import type { Surroundings } from '../surroundings.ts';
import type { ModulePlugins } from './feature.ts';
import type { Release } from './release.ts';

export type Command = 'dev' | 'build';

/** What an engine hands to each of its sites. */
export interface SiteOptions extends Surroundings {
  /** What outlives the site. */
  memory: Memory<Surroundings>;
  command: Command;
  origin: string;
  registry: string;
  allowedTarballs?: string[];
  release: Release;
  /** Whether the project was written for a major before 7 that does not run here, and so gets that major's defaults. */
  hasOlderDefaults: boolean;
  /** Requests that this site be replaced by a new site before the next request. */
  restart(): void;
}

/** The part of Astro's settings that is read outside the seam: the config, and what integrations have added. */
export interface Settings {
  config: AstroConfig;
  adapter?: AstroAdapter;
  buildOutput?: 'static' | 'server';
  renderers: AstroRenderer[];
  scripts: { stage: InjectedScriptStage; content: string }[];
  injectedRoutes: { entrypoint: string | URL }[];
  pageExtensions: string[];
  watchFiles: string[];
  devToolbarApps: unknown[];
}

/** Warnings and errors that are logged here become problems. */
export interface Logger {
  info(label: 'vite' | 'build' | null, message: string): void;
  warn(label: 'vite' | 'build' | null, message: string): void;
  error(label: 'vite' | 'build' | null, message: string): void;
}

export interface Env {
  /** Every variable of the `.env` files and of the host. */
  loaded: Record<string, string>;
  /** `import.meta.env` on each side. */
  meta: Record<Side, Record<string, unknown>>;
}

/** What an adapter's host, such as Cloudflare, gives to the project's code. */
export interface Host {
  /** They win over those of the `.env` files. */
  variables?: Record<string, string>;
  /** A change to one of these makes a new site. */
  watchFiles?: string[];
  addLocals?(exchange: Exchange): void;
  close?(): void;
}

export interface Alias {
  find: string | RegExp;
  /** Tried in order. */
  replacements: string[];
  /** True for a tsconfig path: if it leads to no file, resolving goes on as if the alias were not there. */
  isOptional?: boolean;
}

/** A project under one configuration. A change to the config, `.env` or `package.json` makes a new site. */
export interface Site extends SiteOptions {
  /** These are Astro's defaults while the config file itself is being evaluated. */
  settings: Settings;
  /** What the config file exports, once it has run. */
  writtenConfig?: AstroUserConfig;
  /** What features keep for as long as the site lasts. */
  state: Memory<Site>;
  logger: Logger;
  env: Env;
  host?: Host;
  aliases: Alias[];
  source: ModuleSource;
  /** The engine's own resolver and loader, which bypass Vite plugins. */
  builtIn: {
    /** Vite's aliases must have been applied to the specifier. */
    resolve: ModuleSource['resolve'];
    /** `text` is compiled in place of the file's own. */
    load(id: string, side: Side, watched: WatchList, text?: string): Promise<Loaded>;
  };
  plugins?: ModulePlugins;
  server: ServerGraph;
  browser: CompileCache;
  /** The name of each component that a page has marked with `server:defer`, by its module's id. */
  serverIslands: Map<string, string>;
}
