let deployment: URL | undefined;

/** Sets the root of the Orrery deployment that sandboxes load from. `/orrery.js` sets it to its own folder. */
export function setSiteUrl(url: string | URL): void {
  deployment = new URL(String(url).replace(/\/?$/, '/'), globalThis.location?.href);
}

/**
 * The root of the deployment. Unless `setSiteUrl` has been called, it is the page's own folder, which is right for the
 * app's pages.
 */
export const deploymentUrl = (): URL => deployment ?? new URL('./', location.href);
