// Gets a page's `Astro` from Astro itself, by rendering the page's route with a component that only hands it over.
import type { WireRequest } from '../../../protocol/engine.ts';
import type { DevApp } from '../../astro/dev-app.ts';
import { ROOT, absolutePath } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';

/** The component lies outside the project, where no route scan or glob can find it. */
const FOLDER = '/node_modules/orrery/repl';

/** The project's middleware runs for `request`, as it does for the page. The page's own frontmatter does not. */
export async function astroOfPage({ site, app }: { site: Site; app: DevApp }, request: WireRequest): Promise<object> {
  const { pathname } = new URL(request.url);
  const base = site.settings.config.base.replace(/\/$/, '');
  const path = `${pathname}/`.startsWith(`${base}/`) ? pathname.slice(base.length) || '/' : pathname;
  const route = await app.match(path);

  // The page's `getStaticPaths` is what gives a static route its props.
  const hasStaticPaths = route.prerender && route.params.length > 0;
  const page = site.files.isFile(absolutePath(route.component)) ? absolutePath(route.component) : route.component;
  const component = hasStaticPaths ? `${FOLDER}/paths/${page.replace(/^\//, '')}.astro` : `${FOLDER}/page.astro`;
  const paths = hasStaticPaths ? `export { getStaticPaths } from ${JSON.stringify(page)};` : '';
  site.files.write(component, `---\n${paths}\nexport const seen = [];\nseen.push(Astro);\n---\n`);

  const { seen } = await site.server.import<{ seen: object[] }>(component, `${ROOT}/`);
  const exchange = { request, locals: {}, signal: new AbortController().signal };
  const response = await app.render(exchange, path, { ...route, type: 'page', component });
  await response.arrayBuffer();
  const astro = seen.pop();
  if (astro) return astro;
  throw new Error(
    `There is no Astro for ${pathname}, because the middleware answered or rewrote it (status ${response.status}).`,
  );
}
