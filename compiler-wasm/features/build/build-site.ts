import type { RouteData } from 'astro';
import type { PageWeight, Task } from '../../../protocol/reports.ts';
import { unlessThrown } from '../../../protocol/unless-thrown.ts';
import { announceBuild, finishBuild } from '../../astro/build-hooks.ts';
import type { DevApp } from '../../astro/dev-app.ts';
import { routeRecord } from '../../astro/environment.ts';
import { Prerenderer, forRoute, type Rendered } from '../../astro/prerender.ts';
import { ROOT, urlToPath } from '../../core/files/paths.ts';
import { WatchList } from '../../core/files/watch-list.ts';
import type { Site } from '../../core/site/site.ts';
import { pluginDriver } from '../vite-plugins/hooks.ts';
import { modulesIn } from './asset-urls.ts';
import { policyFinisher, startContentPolicy } from './content-policy.ts';
import { Linker } from './linker.ts';
import { Output } from './output.ts';
import { Scales } from './report.ts';

export interface Built {
  output: Output;
  linker: Linker;
  weigh(): PageWeight[];
}

/**
 * Returns a function that pauses every 100 ms, so that the worker can answer pings. The driver frame would otherwise
 * mistake a long build for an endless loop.
 */
function breather(): () => Promise<void> | undefined {
  let last = performance.now();
  return () =>
    performance.now() - last < 100
      ? undefined
      : new Promise<void>((resolve) => setTimeout(resolve)).then(() => void (last = performance.now()));
}

/** Decodes a body. Returns undefined if it is not UTF-8, such as an image that an endpoint generates. */
const textOf = (body: Uint8Array) =>
  unlessThrown(() => new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(body));

const browserId = (site: Site, specifier: string) =>
  site.source.resolve(specifier, `${ROOT}/`, 'browser', new WatchList());

/** The islands and scripts that rendering on demand may ask for. */
async function modulesOnDemand(site: Site, app: DevApp, routes: RouteData[]): Promise<string[]> {
  const pages = routes.filter(({ prerender, origin }) => !prerender && origin !== 'internal');
  const reached = new Set(await Promise.all([...site.serverIslands.keys()].map((id) => site.server.load(id))));
  for (const route of pages) {
    const record = await forRoute(site.files, route.route, route, () => routeRecord(site, app.app.manifest, route));
    if (record) reached.add(record);
  }
  const specifiers: string[] = [];
  for (const { id, compiled, imports, dynamicImports } of reached) {
    for (const imported of [...imports, ...dynamicImports]) reached.add(imported);
    for (const { specifier } of compiled?.islands ?? [])
      specifiers.push(
        specifier,
        ...site.settings.renderers.flatMap(({ clientEntrypoint }) =>
          clientEntrypoint ? String(clientEntrypoint) : [],
        ),
      );
    for (const key of compiled?.parts?.keys() ?? [])
      if (key.startsWith('script:')) specifiers.push(`${id}?astro&type=script&index=${key.split(':')[1]}&lang.ts`);
  }
  return Promise.all([...new Set(specifiers)].map((specifier) => browserId(site, specifier)));
}

export async function buildSite(site: Site, app: DevApp, progress: (task: Partial<Task>) => void): Promise<Built> {
  const breathe = breather();
  const routes = app.app.manifest.routes.map(({ routeData }) => routeData);
  const prerenderer = await Prerenderer.create(site, app);
  await announceBuild(site);
  const hasPolicy = !!site.settings.config.security.csp;
  if (hasPolicy) await startContentPolicy(site, app.app.manifest);

  const pages = await prerenderer.listPages();
  const rendered: (Rendered & { text?: string; modules: string[] })[] = [];
  for (const [done, page] of pages.entries()) {
    progress({ label: `Rendering ${page.pathname}`, done, total: pages.length });
    const result = await prerenderer.render(page);
    const text = result && textOf(result.body);
    if (result) rendered.push({ ...result, text, modules: modulesIn(text ?? '') });
    await breathe();
  }
  prerenderer.finish();

  progress({ label: 'Bundling scripts', done: undefined, total: undefined });
  const output = new Output(site);
  const linker = new Linker(output);
  await linker.bundle([...rendered.flatMap(({ modules }) => modules), ...(await modulesOnDemand(site, app, routes))]);
  const driver = pluginDriver(site);
  const plugins = driver && (await (await import('./plugin-output.ts')).renderWithPlugins(driver, output, linker));
  for (const { route, text } of rendered) linker.noteStyles(route.component, text ?? '');
  for (const [done, { pathname, route, file, body, text }] of rendered.entries()) {
    progress({ label: `Writing ${file}`, done, total: rendered.length });
    const link = async () =>
      text === undefined ? body : linker.link(await linker.urls.images(text), file.endsWith('.html'));
    output.files.set(file, await forRoute(site.files, pathname, route, link));
    await breathe();
  }
  if (hasPolicy) {
    const finish = await policyFinisher(output, linker);
    for (const { file, text } of rendered) if (text) output.files.set(file, finish(output.files.get(file) as string));
  }

  await plugins?.generate([...output.files.keys()].filter((file) => file.startsWith(`${output.assetsFolder}/`)));

  const publicFolder = urlToPath(site.settings.config.publicDir).replace(/\/$/, '');
  for (const path of site.files.walk(publicFolder))
    output.files.set(path.slice(publicFolder.length + 1), site.files.read(path)!);
  await finishBuild(site, output.files, pages, routes, async () => plugins?.finish());

  const renderers = new Map<string, string>();
  for (const { name, clientEntrypoint } of site.settings.renderers)
    if (clientEntrypoint) renderers.set(await browserId(site, String(clientEntrypoint)), name);
  const scales = new Scales(output, linker, renderers);
  const base = site.settings.config.base.replace(/\/$/, '');
  const weigh = () =>
    rendered
      .filter(({ route }) => route.type === 'page')
      .map(({ pathname, file, modules }) => scales.page(base + pathname, file, modules));
  return { output, linker, weigh };
}
