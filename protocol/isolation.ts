// The headers that give the exact engine shared memory. Static hosts send them where they can, and the service workers
// add them where they cannot. docs/internals/isolation.md explains the two ways.
import { ISOLATED_HOST_PATHS, type Isolation } from './host.ts';

type HeaderTable = Record<string, string>;

/** A copy of the app's page, relative to the deployment's root, that isolates its whole tab. */
export const ISOLATED_APP_PATH = 'isolated.html';

export const ISOLATED_TAB = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

const OWN_PROCESS = { 'Document-Isolation-Policy': 'isolate-and-credentialless' };

/** What a frame from another origin needs, to be let into an isolated tab. */
export const FRAME_IN_TAB = {
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'cross-origin',
};

export const HOST_HEADERS: Record<Isolation, HeaderTable> = {
  frame: OWN_PROCESS,
  tab: { ...OWN_PROCESS, ...FRAME_IN_TAB },
};

/**
 * What a page or a worker needs in an isolated tab. `credentialless` lets it load other sites' images and scripts as
 * usual, but WebKit knows only `require-corp`.
 */
export const embedderPolicy = (): HeaderTable => ({
  'Cross-Origin-Embedder-Policy': /Firefox\/|Chrome\//.test(navigator.userAgent) ? 'credentialless' : 'require-corp',
});

/** The host frame can reach only a page that is isolated in the same way as itself. */
export const previewHeaders = (isolation: Isolation): HeaderTable =>
  isolation === 'tab' ? { ...OWN_PROCESS, ...embedderPolicy() } : OWN_PROCESS;

/** Some static hosts serve a page without its extension. */
export const isPageAt = (pathname: string, page: string): boolean =>
  pathname.endsWith(`/${page}`) || `${pathname}.html`.endsWith(`/${page}`);

export const isolationAt = (pathname: string): Isolation | undefined =>
  (['frame', 'tab'] as const).find((isolation) => isPageAt(pathname, ISOLATED_HOST_PATHS[isolation]));

export function withHeaders(response: Response, added: HeaderTable): Response {
  // A redirect and a network error have no headers to change.
  if (!response.status) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(added)) headers.set(name, value);
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}
