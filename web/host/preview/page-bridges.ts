// Connects a page's `document.cookie` and `history` to the sandbox's cookie jar and session history.
import { toFrameUrl, toProjectUrl } from '../addresses.ts';
import type { CookieJar } from '../../../project/http/cookie-jar.ts';
import type { PageWindow } from './capture-navigation.ts';
import type { SessionHistory } from './session-history.ts';

export function bridgeCookies(page: PageWindow, jar: CookieJar): void {
  const url = () => toProjectUrl(page.document.URL.startsWith('http') ? page.document.URL : page.document.baseURI).href;
  Object.defineProperty(page.document, 'cookie', {
    configurable: true,
    get: () => jar.forScript(url()),
    set: (text) => jar.setFromScript(url(), String(text)),
  });
}

export interface HistoryHandlers {
  /** After the page has changed its URL or state by script. */
  changed(isPush: boolean): void;
  traverse(delta: number): void;
}

/** Returns the browser's own `replaceState`. */
export function bridgeHistory(
  page: PageWindow,
  entries: SessionHistory,
  handlers: HistoryHandlers,
): (state: unknown, url: URL) => void {
  const { history } = page;
  const nativeReplace = history.replaceState.bind(history);
  const replace = (state: unknown, url?: string | URL | null) =>
    nativeReplace(
      state,
      '',
      url === undefined || url === null ? null : toFrameUrl(new URL(url, page.document.baseURI)),
    );
  const change = (isPush: boolean) => (state: unknown, _title: string, url?: string | URL | null) => {
    replace(state, url);
    handlers.changed(isPush);
  };
  const methods = {
    pushState: change(true),
    replaceState: change(false),
    back: () => handlers.traverse(-1),
    forward: () => handlers.traverse(1),
    go: (delta = 0) => handlers.traverse(delta),
  };
  Object.assign(page.History.prototype, methods);
  Object.defineProperty(history, 'length', { get: () => entries.length, configurable: true });
  return replace;
}
