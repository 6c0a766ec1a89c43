// The options under `vite` that differ between the server and the browser, or that steer resolving.
import type { Side } from '../../../protocol/reports.ts';
import type { Site } from './site.ts';

/** The name of the Vite environment in which Astro runs a side's code. */
export function environmentName({ command, settings }: Site, side: Side): string {
  if (side === 'browser') return 'client';
  return command === 'build' && settings.buildOutput !== 'server' ? 'prerender' : 'ssr';
}

const optionsOf = (site: Site, side: Side) => site.settings.config.vite.environments?.[environmentName(site, side)];

/** Expressions, and the code that replaces each. */
export function defineTable(site: Site, side: Side): Record<string, string> {
  const entries = Object.entries({ ...site.settings.config.vite.define, ...optionsOf(site, side)?.define });
  return Object.fromEntries(
    entries.map(([key, value]) => [key, typeof value === 'string' ? value : (JSON.stringify(value) ?? 'undefined')]),
  );
}

/**
 * The export conditions that the config adds, except `node`, `browser` and `module`, which the engine chooses itself.
 */
export function exportConditions(site: Site, side: Side): string[] {
  const { resolve, ssr } = site.settings.config.vite;
  const shared =
    side === 'browser' ? [resolve?.conditions] : [ssr?.resolve?.conditions, ssr?.resolve?.externalConditions];
  return [...shared, optionsOf(site, side)?.resolve?.conditions]
    .flatMap((conditions) => conditions ?? [])
    .filter((name) => !['node', 'browser', 'module'].includes(name));
}

/** Whether every importer gets the project's own copy of a package. */
export const isDeduped = ({ settings }: Site, name: string): boolean =>
  !!settings.config.vite.resolve?.dedupe?.includes(name);

/** Whether edits reach a page as hot updates, which `vite.server.hmr: false` turns off. */
export const isHot = ({ command, settings }: Site): boolean =>
  command === 'dev' && settings.config.vite.server?.hmr !== false;
