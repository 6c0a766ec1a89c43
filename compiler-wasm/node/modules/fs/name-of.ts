import { asText } from '../../../core/files/file-system.ts';
import { urlToPath } from '../../../core/files/paths.ts';

/** A path as a string, in whichever form `fs` was given it. */
export function nameOf(path: unknown): string {
  if (typeof path === 'string') return path;
  if (path instanceof Uint8Array) return asText(path);
  if (path instanceof URL) return urlToPath(path);
  const message = `The "path" argument must be of type string or an instance of Buffer or URL. Received ${String(path)}`;
  throw Object.assign(new TypeError(message), { code: 'ERR_INVALID_ARG_TYPE' });
}
