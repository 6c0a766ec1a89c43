import { unlessThrown } from '../../protocol/unless-thrown.ts';

/** The path that a line typed into the address bar means, or nothing if it leads out of the site at `origin`. */
export function addressToPath(address: string, origin: string): string | undefined {
  // People paste addresses from their own dev server.
  const typed = address.trim().replace(/^(https?:\/\/)?(localhost|127\.0\.0\.1)(:\d+)?(?=[/?#]|$)/, '');
  const url = unlessThrown(() => new URL(typed, origin));
  if (url?.origin === origin) return url.pathname.replace(/^\/+/, '/') + url.search + url.hash;
}
