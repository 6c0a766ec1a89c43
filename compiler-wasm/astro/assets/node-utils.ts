// `astro/assets/utils/node`, with which integrations such as Markdoc's read the images that they find.
import * as bundled from 'astro/assets/utils/node';
import { fileUrl } from '../../core/http/file-urls.ts';
import type { Site } from '../../core/site/site.ts';
import { importAstro } from '../internals.ts';

export async function nodeUtils(site: Site): Promise<typeof bundled> {
  const utils = await importAstro(site, 'astro/assets/utils/node', async () => bundled);
  return {
    ...utils,
    /** Gives the image the URL that an import of it would have, which a build replaces like any other. */
    async emitImageMetadata(id) {
      const metadata = await utils.emitImageMetadata(id);
      return metadata && Object.assign(metadata, { src: fileUrl(id!) });
    },
  };
}
