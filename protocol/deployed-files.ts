// A tab that outlives its release asks for files that are gone. Some static hosts answer with their home page and
// status 200, and some let the browser cache that answer, or a 404, for as long as the file itself.

/** Whether the answer to a request for a script, JSON or WebAssembly file is a web page. */
export const isPageInPlaceOfFile = (url: string | URL, contentType: string | null): boolean =>
  /^text\/html/i.test(contentType ?? '') && /\.(?!html$)\w+$/.test(new URL(url).pathname);

/** Fetches a file of the deployment. A web page in its place becomes a 404. */
export async function fetchDeployed(
  request: Request | URL,
  init: RequestInit = {},
  network: typeof fetch = fetch,
): Promise<Response> {
  const url = 'url' in request ? request.url : request.href;
  // Pages and JSON files name the hashed files, so an old copy of one may name files that are gone.
  const isIndex = /(\/\w*|\.html|\.json)$/.test(new URL(url).pathname);
  const isPage = (response: Response) => isPageInPlaceOfFile(url, response.headers.get('content-type'));
  let response = await network(request, isIndex ? { ...init, cache: 'no-cache' } : init);
  // A second try gets past a cached "not found", in case the file has come back with a rollback.
  if (response.status === 404 || isPage(response)) response = await network(request, { ...init, cache: 'reload' });
  return response.ok && isPage(response) ? new Response(null, { status: 404 }) : response;
}
