import type { HttpClient } from '../http-client.ts';
import { withoutHash } from '../url-parts.ts';
import { fetchOwn, isOwn } from './page-fetch.ts';

const CSS_URL = /(url\(\s*|@import\s+)(?:"([^"]*)"|'([^']*)'|(?<=\(\s*)([^\s"')]+))/g;
const BLOB_URL = /blob:[^\s,"')#]+/g;

/** The project's URL that an address names, if it names one. */
export function ownUrl(address: string, base: string | URL): URL | undefined {
  const url = /^\s*(#|$)/.test(address) ? null : URL.parse(address, base);
  return url && isOwn(url) ? url : undefined;
}

export async function replaceAsync(
  text: string,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => Promise<string>,
): Promise<string> {
  const replacements = await Promise.all([...text.matchAll(pattern)].map(replace));
  return text.replace(pattern, () => replacements.shift()!);
}

/** The project's files as blob URLs, which a page can load with no network behind it. */
export class BlobStore {
  #http: HttpClient;
  #urls = new Map<string, Promise<string>>();
  /** Maps each blob URL to the address that the page wrote in its place. */
  #written = new Map<string, string>();

  constructor(http: HttpClient) {
    this.#http = http;
  }

  fetch = (url: URL | string, destination: string): Promise<Response> =>
    fetchOwn(this.#http, new Request(url), location.origin, destination);

  /**
   * Returns a URL for the blob. If there is no blob, it returns a URL that fails to load, as a missing file's would.
   */
  add(blob: Blob | undefined, written: string): string {
    const url = URL.createObjectURL(blob ?? new Blob());
    if (!blob) URL.revokeObjectURL(url);
    this.#written.set(url, withoutHash(written));
    return url;
  }

  /** Puts back what the page wrote, for a script that reads an attribute. */
  restore = (text: string): string => text.replace(BLOB_URL, (url) => this.#written.get(url) ?? url);

  /** An address that is not the project's comes back as it is. */
  async file(address: string, base: string | URL, destination: string, importers: string[] = []): Promise<string> {
    const url = ownUrl(address, base);
    if (!url || importers.includes(url.href)) return address;
    const key = `${destination} ${withoutHash(address)} ${withoutHash(url)}`;
    const load = async () => {
      const response = await this.fetch(url, destination);
      if (!response.ok) return undefined;
      if (!response.headers.get('content-type')?.startsWith('text/css')) return response.blob();
      return new Blob([await this.css(await response.text(), url, [...importers, url.href])], { type: 'text/css' });
    };
    if (!this.#urls.has(key))
      this.#urls.set(
        key,
        load()
          .catch(() => undefined)
          .then((blob) => this.add(blob, address)),
      );
    return (await this.#urls.get(key)) + url.hash;
  }

  css(text: string, base: string | URL, importers?: string[]): Promise<string> {
    return replaceAsync(text, CSS_URL, async ([all, opening, ...forms]) => {
      const address = forms.find((form) => form !== undefined)!;
      const local = await this.file(address, base, /\.css$/.test(address) ? 'style' : 'image', importers);
      return local === address ? all : `${opening}"${local}"`;
    });
  }

  release(): void {
    for (const url of this.#written.keys()) URL.revokeObjectURL(url);
  }
}
