import { ROOT } from '../../../core/files/paths.ts';

/** The URL that Vite's dev server has for a module. */
export function urlOfId(id: string): string {
  if (id.startsWith(`${ROOT}/`)) return id.slice(ROOT.length);
  return id.startsWith('/') ? id : `/@id/${id.replace('\0', '__x00__')}`;
}
