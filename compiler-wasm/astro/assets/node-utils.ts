// `astro/assets/utils/node`, with which integrations such as Markdoc's read the images that they find.
import { emitImageMetadata as emitForVite } from 'astro/assets/utils/node';
import { fileUrl } from '../../core/http/file-urls.ts';

export * from 'astro/assets/utils/node';

/** Gives the image the URL that an import of it would have, which a build replaces like any other. */
export const emitImageMetadata: typeof emitForVite = async (id) => {
  const metadata = await emitForVite(id);
  return metadata && Object.assign(metadata, { src: fileUrl(id!) });
};
