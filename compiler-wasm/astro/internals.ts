import type { AstroLogger } from 'astro/dist/core/logger/core.js';
import type { AstroSettings } from 'astro/dist/types/astro.js';
import type { Release } from '../core/site/release.ts';
import type { Site } from '../core/site/site.ts';
import * as serverPart from './parts/server.ts';

export type { AstroLogger, AstroSettings };

export type ServerPart = typeof serverPart;

/** What the seam knows of a release that was downloaded. */
export interface Downloaded extends NonNullable<Release['downloaded']> {
  server: ServerPart;
  /** Resolves to the release's own exports, under the names that a file of `parts/` lists. */
  loadPart(name: string): Promise<object>;
  /** Makes a config that the release has validated ready for the seam, which expects the bundled release's shape. */
  adaptSettings(settings: AstroSettings): Promise<void>;
  /** The fields of the manifest that the release's own dev server would make. */
  manifestOf(settings: AstroSettings): Promise<object>;
}

type WithRelease = Pick<Site, 'release'>;

export const downloadedOf = ({ release }: WithRelease) => release.downloaded as Downloaded | undefined;

/** The part of the site's release that is always loaded. The seam calls Astro only through this and `loadPart`. */
export const astroOf = (site: WithRelease): ServerPart => downloadedOf(site)?.server ?? serverPart;

/** Takes a module of `parts/`, and resolves to the same exports of the site's release. */
export const loadPart = async <Part extends { PART: string }>(site: WithRelease, bundled: Part): Promise<Part> =>
  ((await downloadedOf(site)?.loadPart(bundled.PART)) as Part | undefined) ?? bundled;

/** Resolves to a public module of the site's release. */
export const importAstro = <Exports>(site: WithRelease, specifier: string, bundled: () => Promise<Exports>) =>
  (downloadedOf(site)?.import(specifier) as Promise<Exports> | undefined) ?? bundled();

/** A site's settings and logger are Astro's own objects. Only the seam may use their full types. */
export const internalsOf = ({ settings, logger }: Site) => ({
  settings: settings as AstroSettings,
  logger: logger as AstroLogger,
});
