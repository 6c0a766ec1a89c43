import { FILE_PREFIX } from '../../../protocol/engine.ts';
import { parseFileUrl } from '../../core/http/file-urls.ts';
import { asBytes } from '../../core/files/file-system.ts';
import { isSecretFile } from '../../core/http/static-files.ts';
import { makeProblem } from '../../core/problems/describe.ts';
import type { Site } from '../../core/site/site.ts';

/** The functions with which the image endpoint reads a site's images and warns about them. */
export const imageSources = (site: Site): typeof import('virtual:orrery:image-sources') => ({
  async loadLocalImage(source, endpoint) {
    const url = new URL(source, endpoint.origin);
    if (url.origin !== endpoint.origin) return { kind: 'invalid-path' };
    if (url.pathname.startsWith(FILE_PREFIX)) {
      const { id } = parseFileUrl(url);
      const content = isSecretFile(id) ? undefined : site.files.read(id);
      return content === undefined ? { kind: 'not-found' } : { kind: 'loaded', buffer: asBytes(content) };
    }
    const response = await fetch(url);
    return response.ok
      ? { kind: 'loaded', buffer: new Uint8Array(await response.arrayBuffer()) }
      : { kind: 'not-found' };
  },

  warnOnce(message) {
    const text = message.replace(new RegExp(`${FILE_PREFIX}\\S+`), (url) => parseFileUrl(new URL(url, 'file:///')).id);
    site.reporter.problems.set(`site:images:${text}`, [makeProblem(site.files, 'warning', text)]);
  },
});
