import { FILE_PREFIX } from '../../../protocol/engine.ts';
import { VERSION_PARAMETER } from '../../../protocol/hot.ts';
import { splitId } from '../files/paths.ts';

const VIRTUAL = '@id/';
const MODULE_MARK = 'import';

const encodePath = (path: string) =>
  encodeURI(path).replace(/[#?'(),;&]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** Returns the URL from which the preview gets a file unchanged. */
export const fileUrl = (path: string): string =>
  FILE_PREFIX + encodePath(path.startsWith('/') ? path.slice(1) : VIRTUAL + path);

/** Returns the URL from which the preview gets a compiled module. */
export function moduleUrl(id: string): string {
  const [path, search] = splitId(id);
  return `${fileUrl(path)}?${MODULE_MARK}${search.replace('?', '&')}`;
}

export function parseFileUrl({ pathname, search }: URL): { id: string; isModule: boolean } {
  const name = decodeURIComponent(pathname.slice(FILE_PREFIX.length));
  const path = name.startsWith(VIRTUAL) ? name.slice(VIRTUAL.length) : `/${name}`;
  const [mark, ...query] = search.slice(1).split('&');
  // An island adds `astro-retry` when it tries a failed import again.
  const kept = query.filter((part) => !part.startsWith('astro-retry') && !part.startsWith(VERSION_PARAMETER));
  const isModule = mark.replace(/=$/, '') === MODULE_MARK;
  return { id: isModule && kept.length ? `${path}?${kept.join('&')}` : path, isModule };
}
