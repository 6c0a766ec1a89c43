/** The browser has opened the file by then. */
const KEEP_MS = 60_000;

/** Hands a response to the browser as a download. As there, the server's name for it wins over the link's. */
export async function saveFile(response: Response, url: URL, linkName = ''): Promise<void> {
  if (!response.ok) throw new Error(`${url.pathname} was not downloaded: its status is ${response.status}.`);
  const href = URL.createObjectURL(await response.blob());
  const given = /filename="?([^";]+)/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  const download = given || linkName || decodeURIComponent(url.pathname.split('/').at(-1)!);
  Object.assign(document.createElement('a'), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
