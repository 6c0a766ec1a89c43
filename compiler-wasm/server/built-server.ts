import type { Staleness, WireRequest } from '../../protocol/engine.ts';
import type { BuildResult } from '../../protocol/reports.ts';
import { DevApp } from '../astro/dev-app.ts';
import { asBytes } from '../core/files/file-system.ts';
import { absolutePath } from '../core/files/paths.ts';
import { contentType } from '../core/http/static-files.ts';
import type { Exchange } from '../core/http/exchange.ts';
import { describeError } from '../core/problems/describe.ts';
import { ProjectError } from '../core/problems/project-error.ts';
import { createSite, type StartOptions } from './create-site.ts';
import type { Site } from '../core/site/site.ts';
import { buildSite, type Built } from '../features/build/build-site.ts';
import { policyFinisher } from '../features/build/content-policy.ts';

const LINKABLE = /^text\/html|json|xml/;

/**
 * Adds the failed route to a build error, and finds the error's place while the site's source maps are still available.
 */
function explain(error: unknown, site: Site): ProjectError {
  const { message, title, hint, fix, retry, engine, location } = describeError(site.files, error, site.server.locate);
  const route = (error as { failedRoute?: string }).failedRoute;
  const place = location && { ...location, file: absolutePath(location.file) };
  return new ProjectError(route ? `Building ${route} failed: ${message}` : message, {
    title,
    hint,
    fix,
    retry,
    engine,
    place,
  });
}

/**
 * Serves the output of `astro build` as a production server would: files first, then the routes that render on demand.
 */
export class BuiltServer {
  readonly site: Site;
  readonly app: DevApp;
  #built: Built;
  #isNew = true;

  static start(options: StartOptions): Promise<BuiltServer> {
    return options.reporter.withTask('Building', async (progress) => {
      const { site } = await createSite(options);
      try {
        const app = await DevApp.create(site);
        return new BuiltServer(site, app, await buildSite(site, app, progress));
      } catch (error) {
        throw explain(error, site);
      }
    });
  }

  private constructor(site: Site, app: DevApp, built: Built) {
    this.site = site;
    this.app = app;
    this.#built = built;
  }

  /** Returns the built files and page weights. With an adapter, the files are in `client/`, as in Astro. */
  result(): BuildResult {
    const { output, linker, weigh } = this.#built;
    const folder = this.site.settings.buildOutput === 'server' ? 'client/' : '';
    const inlined = [...linker.entries].flatMap(([id, { chunks }]) =>
      linker.inlined(id) === undefined ? [] : chunks[0],
    );
    return {
      files: Object.fromEntries(
        [...output.files]
          .filter(([file]) => !inlined.includes(file))
          .map(([file, content]) => [folder + file, content]),
      ),
      pages: weigh().map((page) => ({
        ...page,
        file: folder + page.file,
        chunks: page.chunks.map((chunk) => ({ ...chunk, file: folder + chunk.file })),
      })),
    };
  }

  async applyEdits(): Promise<Staleness> {
    const isNew = this.#isNew;
    this.#isNew = false;
    return { server: isNew, assets: isNew };
  }

  async handle(request: WireRequest, exchange: Exchange): Promise<Response> {
    const { pathname } = new URL(request.url);
    const base = this.site.settings.config.base.replace(/\/$/, '');
    if (!`${pathname}/`.startsWith(`${base}/`)) return this.#notFound();
    const path = pathname.slice(base.length) || '/';
    const name = decodeURI(path).replace(/^\/|\/$/g, '');
    const file =
      /^(GET|HEAD)$/.test(request.method) && this.#file([name, `${name && `${name}/`}index.html`, `${name}.html`]);
    if (file) return file;

    const matched = await this.app.match(path).catch(() => undefined);
    const isOnDemand = matched && (!matched.prerender || matched.type === 'redirect');
    const route = isOnDemand && matched.component !== 'astro-default-404.astro' ? matched : undefined;
    if (!route && this.site.settings.buildOutput !== 'server') return this.#notFound();
    let isFromBuild = false;
    const response = await this.app.render(exchange, path, route, {
      prerenderedErrorPageFetch: async (url) => {
        isFromBuild = true;
        const page = decodeURI(new URL(url).pathname).slice(base.length + 1);
        return this.#file([page]) ?? new Response(null, { status: 404 });
      },
    });
    if (isFromBuild) return response;
    const type = response.headers.get('content-type') ?? '';
    if (!response.body || !LINKABLE.test(type) || type.includes('ndjson')) return response;
    response.headers.delete('content-length');
    const { output, linker } = this.#built;
    const linked = await linker.link(await response.text(), type.startsWith('text/html'));
    if (!this.site.settings.config.security.csp) return new Response(linked, response);
    const finish = await policyFinisher(output, linker);
    const policy = response.headers.get('content-security-policy');
    if (policy) response.headers.set('content-security-policy', finish(policy));
    return new Response(finish(linked), response);
  }

  #file(names: string[], status = 200): Response | undefined {
    const { files } = this.#built.output;
    const name = names.find((candidate) => files.has(candidate));
    return name
      ? new Response(asBytes(files.get(name)!) as BodyInit, { status, headers: { 'content-type': contentType(name) } })
      : undefined;
  }

  #notFound(): Response {
    return this.#file(['404.html'], 404) ?? new Response('Not found in the built site.', { status: 404 });
  }
}
