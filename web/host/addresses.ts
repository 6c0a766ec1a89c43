// A project's URLs, and the URLs under which the browser has them.
import { PREVIEW_PATH } from '../../protocol/host.ts';

const query = new URLSearchParams(location.search);

export const sandboxId = query.get('id') ?? '';
export const parentOrigin = query.get('parent') ?? location.origin;

/** The root of the site's copy on this origin. */
export const localDeployment = new URL('../', location.href);

/** The site that the owner loaded Orrery from. All sandboxes share the engine that is downloaded from there. */
export const ownerDeployment = query.get('site') ?? localDeployment.href;

/** With an origin to itself, a project has its true URLs. A service worker cannot reach above its own folder. */
export const ownsOrigin = location.hostname.includes(sandboxId) && localDeployment.pathname === '/';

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
