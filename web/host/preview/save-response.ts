import { saveFile } from '../../ui/save-file.ts';

/** Hands a response to the browser as a download. As in a browser, the server's name for the file wins over the link's. */
export async function saveResponse(response: Response, url: URL, linkName = ''): Promise<void> {
  if (!response.ok) throw new Error(`${url.pathname} was not downloaded: its status is ${response.status}.`);
  const body = await response.blob();
  const given = /filename="?([^";]+)/.exec(response.headers.get('content-disposition') ?? '')?.[1];
  const name = given || linkName || decodeURIComponent(url.pathname.split('/').at(-1)!);
  saveFile(new File([body], name, { type: body.type }));
}
