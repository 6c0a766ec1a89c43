let deployment: URL | undefined;

/** Names the root of the Orrery site that sandboxes load from. `/orrery.js` names its own folder. */
export function setSiteUrl(url: string | URL): void {
  deployment = new URL(String(url).replace(/\/?$/, '/'), globalThis.location?.href);
}

/** Unless one has been named, it is the folder of the page, as for the app's own pages. */
export const deploymentUrl = (): URL => deployment ?? new URL('./', location.href);
