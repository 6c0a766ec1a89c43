import type { NodeProject } from '../../compiler-wasm/entries/node/open-project.ts';
import { inMegabytes } from '../../protocol/limits.ts';
import { MOST_STORED } from '../../project/stored/format.ts';

export type Server = Pick<NodeProject, 'origin' | 'request'>;

/** What stands for a file that the project does not have, and that the live page would lack as well. */
const MISSING = 'data:,';

/** Few previews are wider than this many pixels. */
const PREVIEW_WIDTH = 800;

/** Finds the addresses in CSS. Comments and other strings are matched too, so that nothing is found inside them. */
const CSS_ADDRESS = new RegExp(
  [
    String.raw`\/\*[^]*?\*\/`,
    String.raw`\burl\(\s*(?:"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'|((?:\\.|[^\s"')\\])*))\s*\)`,
    String.raw`(?<=@import\s*|image-set\(\s*(?:(?:"[^"]*"|'[^']*')[^,;]*,\s*)*)(?:"([^"]*)"|'([^']*)')`,
    String.raw`"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\.`,
  ].join('|'),
  'gi',
);

export function checkSize(length: number): void {
  if (length <= MOST_STORED) return;
  throw new Error(`With its styles, images and fonts it is over the limit of ${inMegabytes(MOST_STORED)}.`);
}

/** Turns the addresses of one page's files into `data:` URLs. Files of other sites keep their addresses. */
export class Assets {
  readonly #server: Server;
  #bytes = 0;

  constructor(server: Server) {
    this.#server = server;
  }

  /** Returns nothing if the address is not one of the project's files. */
  async read(url: URL): Promise<{ type: string; body: Buffer } | undefined> {
    if (url.origin !== this.#server.origin) return;
    const { status, headers, body, problem } = await this.#server.request(url.pathname + url.search);
    if (status === 404) return;
    if (status !== 200 || problem) {
      throw new Error(`It needs ${url.pathname}, which answered ${status}. ${problem?.message ?? ''}`.trim());
    }
    checkSize((this.#bytes += body.length));
    const type = headers.find(([name]) => name === 'content-type')?.[1] ?? '';
    return { type: /^[\w.+-]+\/[\w.+-]+/.exec(type)?.[0] ?? '', body: Buffer.from(body) };
  }

  /** `importers` are the stylesheets that led here. One that imports itself is left out, as in a browser. */
  async address(written: string, base: URL, importers: string[] = []): Promise<string> {
    if (/^\s*(#|data:|$)/i.test(written) || !URL.canParse(written, base)) return written;
    const url = new URL(written, base);
    // The frame that shows the page has no scheme of its own for `//host/file` to take.
    if (url.origin !== this.#server.origin) return written.replace(/^\s*\/\//, 'https://');
    const file = importers.includes(url.href) ? undefined : await this.read(url);
    if (!file) return MISSING;
    if (file.type !== 'text/css') return `data:${file.type};base64,${file.body.toString('base64')}${url.hash}`;
    const css = await this.css(file.body.toString(), url, [...importers, url.href]);
    return `data:text/css;charset=utf-8,${encodeURIComponent(css)}`;
  }

  async css(text: string, base: URL, importers: string[] = []): Promise<string> {
    let result = '';
    let end = 0;
    for (const match of text.matchAll(CSS_ADDRESS)) {
      const written = match
        .slice(1)
        .find(Boolean)
        ?.replace(/\\([^\da-f])/gi, '$1');
      const address = written && (await this.address(written, base, importers));
      if (address === written) continue;
      result += `${text.slice(end, match.index)}url(${JSON.stringify(address)})`;
      end = match.index + match[0].length;
    }
    return result + text.slice(end);
  }

  /** Keeps one image of a `srcset`, with its descriptor, so that the image takes the same room as in the live page. */
  async sourceSet(text: string, base: URL): Promise<string> {
    const candidates = [...text.matchAll(/([^\s,]\S*?)(?:,+(?:\s|$)|\s+([^,]*)|$)/g)]
      .map(([, address, descriptor = '']) => ({ address, descriptor, size: parseFloat(descriptor) || 1 }))
      .sort((a, b) => a.size - b.size);
    const fits = candidates.find(({ descriptor, size }) => size >= (descriptor.includes('w') ? PREVIEW_WIDTH : 1));
    const chosen = fits ?? candidates.at(-1);
    return chosen ? `${await this.address(chosen.address, base)} ${chosen.descriptor}`.trim() : text;
  }
}
