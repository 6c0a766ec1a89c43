import { FILE_PREFIX } from '../../protocol/engine.ts';
import { parseFileUrl } from '../client/urls.ts';
import { asBytes, disk } from '../files/file-system.ts';
import { isSecretFile } from '../http/static-files.ts';
import { makeProblem } from '../problems/describe.ts';
import { problems } from '../reporter.ts';

type LocalImage = { kind: 'loaded'; buffer: Uint8Array } | { kind: 'invalid-path' | 'not-found' };

/** An imported image, or one that the site serves. */
export async function loadLocalImage(source: string, endpoint: URL): Promise<LocalImage> {
  const url = new URL(source, endpoint.origin);
  if (url.origin !== endpoint.origin) return { kind: 'invalid-path' };
  if (url.pathname.startsWith(FILE_PREFIX)) {
    const { id } = parseFileUrl(url);
    const content = isSecretFile(id) ? undefined : disk.read(id);
    return content === undefined ? { kind: 'not-found' } : { kind: 'loaded', buffer: asBytes(content) };
  }
  const response = await fetch(url);
  return response.ok ? { kind: 'loaded', buffer: new Uint8Array(await response.arrayBuffer()) } : { kind: 'not-found' };
}

/** It lasts as long as the site, however many images it is true of. */
export function warnOnce(message: string): void {
  const text = message.replace(new RegExp(`${FILE_PREFIX}\\S+`), (url) => parseFileUrl(new URL(url, 'file:///')).id);
  problems.set(`site:images:${text}`, [makeProblem('warning', text)]);
}
