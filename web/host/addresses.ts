// A project's URLs, and the URLs under which the browser has them.
import { PREVIEW_PATH } from '../../protocol/host.ts';

const query = new URLSearchParams(location.search);

const sandboxId = query.get('id') ?? '';
export const parentOrigin = query.get('parent') ?? location.origin;

/** Whether this is one of the pages in `ISOLATED_HOST_PATHS`. */
export const wantsIsolation = /\/host-[^/]+$/.test(location.pathname);

/** The root of the deployment as it is served on this origin. */
export const localDeployment = new URL('../', location.href);

/**
 * The deployment that the owner's page loaded Orrery from. Every sandbox downloads the engine from there, so that they
 * all share one copy in the browser's cache.
 */
export const ownerDeployment = query.get('site') ?? localDeployment.href;

/**
 * Whether the project has the whole origin, so that its pages have their true URLs. That needs an origin of its own,
 * and a deployment at the root, because a service worker cannot control paths above its own folder.
 */
export const ownsOrigin =
  location.hostname.startsWith(`${sandboxId}.`) &&
  location.hostname !== '127.0.0.1' &&
  localDeployment.pathname === '/';

export const serviceWorkerScope = ownsOrigin ? '/' : localDeployment.pathname + PREVIEW_PATH;

const prefix = ownsOrigin ? '' : serviceWorkerScope + sandboxId;

export function toProjectUrl(address: string | URL): URL {
  const url = new URL(address, location.origin);
  if (prefix && url.origin === location.origin && url.pathname.startsWith(prefix))
    url.pathname = url.pathname.slice(prefix.length) || '/';
  return url;
}

export function toFrameUrl(address: string | URL): URL {
  const url = toProjectUrl(address);
  if (url.origin === location.origin) url.pathname = prefix + url.pathname;
  return url;
}

/** The URL of a path that the sandbox's owner gave. */
export function projectUrl(path: string): URL {
  const url = new URL(path.replace(/^\/{2,}/, `${location.origin}$&`), location.origin);
  if (url.origin !== location.origin) throw new TypeError(`${path} is not a path of this project.`);
  return url;
}
