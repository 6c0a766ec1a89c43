import { Cookie, CookieJar as Store } from 'tough-cookie';
import type { CookieInfo, HeaderList } from '../../protocol/reports.ts';

/** Browsers ignore a cookie whose name and value together are longer than this. */
const LARGEST_COOKIE = 4096;

/** A service worker never sees cookies, and a cross-site frame may not set them, so the sandbox keeps its own. */
export class CookieJar {
  #store = new Store(undefined, { looseMode: true });

  /** The `cookie` header for a request. */
  forRequest = (url: string): string => this.#store.getCookieStringSync(url);

  /** What `document.cookie` reads. */
  forScript = (url: string): string => this.#store.getCookieStringSync(url, { http: false });

  setFromScript = (url: string, text: string): void => this.#set(url, text, false);

  setFromResponse(url: string, headers: HeaderList): void {
    for (const [name, value] of headers) if (name === 'set-cookie') this.#set(url, value, true);
  }

  async list(): Promise<CookieInfo[]> {
    return (await this.#store.store.getAllCookies())
      .filter((cookie) => (cookie.expiryTime() ?? Infinity) > Date.now())
      .map((cookie) => ({
        name: cookie.key,
        value: cookie.value,
        path: cookie.path ?? '/',
        httpOnly: cookie.httpOnly,
        expires: cookie.isPersistent() ? cookie.expiryDate()?.toISOString() : undefined,
      }));
  }

  save = (): string => JSON.stringify(this.#store.serializeSync());

  restore(saved: string): void {
    this.#store = Store.deserializeSync(saved);
  }

  clear = (): void => this.#store.removeAllCookiesSync();

  #set(url: string, text: string, http: boolean): void {
    const cookie = Cookie.parse(text, { loose: true });
    if (!cookie || cookie.key.length + cookie.value.length > LARGEST_COOKIE) return;
    // tough-cookie counts Max-Age from a cookie's last use. Browsers count it from now.
    if (typeof cookie.maxAge === 'number') {
      cookie.expires = new Date(cookie.maxAge > 0 ? Date.now() + Math.min(cookie.maxAge, 400 * 86_400) * 1000 : 0);
      cookie.maxAge = null;
    }
    // Reading the jar removes expired cookies. Otherwise an expired HttpOnly cookie would still keep a script from
    // setting one of the same name.
    this.forRequest(new URL(cookie.path ?? '', url).href);
    this.#store.setCookieSync(cookie, url, { http, ignoreError: true });
  }
}
