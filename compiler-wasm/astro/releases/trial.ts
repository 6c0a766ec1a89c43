// A release may have every export that the seam lists, and still expect something else of them. Serving one page of our
// own shows that before the project's code runs, when a failure cannot be the project's fault.
import type { RouteData } from 'astro';
import type * as Runtime from 'astro/compiler-runtime';
import type { ComponentInstance } from 'astro/dist/types/astro.js';
import { Memory } from '../../core/memory.ts';
import type { Release } from '../../core/site/release.ts';
import type { Site } from '../../core/site/site.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { createEnvironment } from '../environment.ts';
import { astroOf } from '../internals.ts';
import { createManifest } from '../manifest.ts';
import { baseSettings } from '../settings.ts';

const TEXT = 'fits';

const homeRoute = (): RouteData => ({
  route: '/',
  pathname: '/',
  component: 'src/pages/index.astro',
  pattern: /^\/$/,
  type: 'page',
  origin: 'project',
  params: [],
  segments: [],
  distURL: [],
  fallbackRoutes: [],
  prerender: false,
  isIndex: true,
});

/** Rejects if the release cannot compile a component or serve a page. */
export async function tryOut(release: Release, surroundings: Surroundings): Promise<void> {
  const { code } = await release.compile(TEXT, { filename: '/trial.astro' }, async (css) => css);
  if (!code.includes(TEXT)) throw new Error('its compiler did not compile a component.');

  // With no project, there is no middleware and there are no actions.
  const server = { import: async () => ({}) };
  const known: Partial<Site> = { release, command: 'dev', memory: new Memory(surroundings), serverIslands: new Map() };
  const site = { ...known, server } as unknown as Site;
  site.settings = await baseSettings(site, {});
  const astro = astroOf(site);
  const { createComponent, render } = (await release.downloaded!.import('astro/compiler-runtime')) as typeof Runtime;
  const page = { default: createComponent(() => render`${TEXT}`) } as ComponentInstance;
  const manifest = await createManifest(site, [homeRoute()]);
  const logger = new astro.AstroLogger({ level: 'silent', destination: { write() {} } });
  astro.setLogger(manifest, logger);
  astro.setEnvironment(manifest, {
    ...createEnvironment(site),
    getComponentByRoute: async () => page,
    headElements: async () => ({ scripts: new Set(), styles: new Set(), links: new Set() }),
    componentMetadata: async () => new Map(),
  });
  const app = new astro.DevFacadeApp(manifest, true);
  astro.setAmbientManifest(manifest);
  const { routeData } = (await app.devMatch('/')) ?? {};
  const response = await app.render(new Request('http://localhost/'), { routeData });
  if (!(await response.text()).includes(TEXT)) throw new Error(`it answered ${response.status} for a plain page.`);
}
