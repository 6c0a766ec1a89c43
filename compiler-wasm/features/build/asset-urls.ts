// A site is rendered with the URLs of dev mode. This file finds those URLs and replaces them with URLs of built files.
import type { APIContext, APIRoute } from 'astro';
import { FILE_PREFIX } from '../../../protocol/engine.ts';
import { endpointLogger } from '../../astro/build-hooks.ts';
import { parseFileUrl } from '../../core/http/file-urls.ts';
import { ROOT } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { isSecretFile } from '../../core/http/static-files.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { styleLanguage } from '../styles/languages.ts';
import type { Output } from './output.ts';

/** `&` as HTML may write it, but not the start of a closing quote. */
const AMPERSAND = String.raw`&(?!quot;|#34;)(?:amp;|#38;)?`;

export const FILE_URL = new RegExp(
  String.raw`${FILE_PREFIX}[\w%.\-/@~!$*+=:]+(?:\?import(?:${AMPERSAND}[\w.=-]+)*)?`,
  'g',
);

const plainUrl = (written: string) => new URL(written.replace(/&(amp|#38);/g, '&'), 'http://build');

export const parseWritten = (written: string): ReturnType<typeof parseFileUrl> => parseFileUrl(plainUrl(written));

export const modulesIn = (text: string): string[] =>
  [...new Set(text.match(FILE_URL))].map(parseWritten).flatMap(({ id, isModule }) => (isModule ? id : []));

/** Replaces each distinct match, one at a time. */
export async function replaceEach(
  text: string,
  pattern: RegExp,
  replace: (match: string) => Promise<string> | string,
): Promise<string> {
  const replacements = new Map<string, string>();
  for (const match of new Set(text.match(pattern))) replacements.set(match, await replace(match));
  return text.replace(pattern, (match) => replacements.get(match)!);
}

export class AssetUrls {
  #output: Output;
  #links = new Map<string, string>();
  #imageUrl: RegExp;

  constructor(output: Output) {
    const { base, image } = output.site.settings.config;
    const endpoint = (base.replace(/\/$/, '') + image.endpoint.route).replace(/\W/g, '\\$&');
    this.#output = output;
    this.#imageUrl = new RegExp(String.raw`${endpoint}\?href=(?:[\w%.=+*-]|${AMPERSAND})+`, 'g');
  }

  /** Copies the files that the text refers to into the output, and replaces their URLs. Module URLs are not changed. */
  files(text: string): string {
    return text.replace(FILE_URL, (written) => {
      const { id, isModule } = parseWritten(written);
      if (isModule || !this.#output.site.files.isFile(id) || isSecretFile(id)) return written;
      if (!this.#links.has(id))
        this.#links.set(id, this.#output.link(this.#output.addAsset(id, this.#output.site.files.read(id)!)));
      return this.#links.get(id)!;
    });
  }

  /** Compiles the stylesheets that the text refers to, as a `?url` import does. Call this before `files`. */
  async stylesheets(text: string): Promise<void> {
    for (const { id, isModule } of [...new Set(text.match(FILE_URL))].map(parseWritten)) {
      if (isModule || this.#links.has(id) || !this.#output.site.files.isFile(id) || !styleLanguage(id)) continue;
      const { css = '' } = (await this.#output.site.browser.get(id)) as Compiled;
      this.#links.set(id, this.#output.link(this.#output.addAsset(id, this.files(css), '.css')));
    }
  }

  /** Generates the images that the text requests from the image endpoint, and replaces their URLs. */
  images(text: string): Promise<string> {
    return replaceEach(text, this.#imageUrl, async (written) => {
      const { search } = plainUrl(written);
      if (!this.#links.has(search)) this.#links.set(search, await this.#makeImage(written));
      return this.#links.get(search)!;
    });
  }

  async #makeImage(written: string): Promise<string> {
    const { site } = this.#output;
    const { pathname, search, searchParams } = plainUrl(written);
    const source = searchParams.get('href')!;
    const url = new URL(pathname + search, site.origin);
    const { GET } = await site.server.import<{ GET: APIRoute }>('astro/assets/endpoint/generic', `${ROOT}/`);
    const context = {
      request: new Request(url),
      url,
      logger: endpointLogger(site, 'assets'),
      redirect: () => Response.redirect(url),
    };
    const response = await GET(context as unknown as APIContext);
    // A remote image that a browser may not read keeps its remote URL.
    if (response.status === 302) return source;
    if (!response.ok)
      throw new ProjectError(
        `The image ${source.replace(FILE_PREFIX, '/')} could not be made: ${await response.text()}`,
      );
    const extension = /^image\/(\w+)/.exec(response.headers.get('content-type') ?? '')?.[1] ?? 'bin';
    return this.#output.link(
      this.#output.addAsset(
        decodeURI(source.split('?')[0]),
        new Uint8Array(await response.arrayBuffer()),
        `.${extension}`,
      ),
    );
  }
}
