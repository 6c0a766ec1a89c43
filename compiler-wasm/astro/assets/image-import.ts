// Compiles an imported image to its size and format. On the server, an SVG is also a component.
import { fileUrl } from '../../core/http/file-urls.ts';
import type { Compile } from '../../core/site/feature.ts';
import { loadPart } from '../internals.ts';
import * as imagesPart from '../parts/images.ts';

export const compile: Compile = async ({ path, side, site, bytes, text }) => {
  const { getImageAssetModule, imageMetadata, makeSvgComponent } = await loadPart(site, imagesPart);
  const metadata = { src: fileUrl(path), ...(await imageMetadata(bytes(), path)) };
  if (/\.apng$/i.test(path)) metadata.format = 'apng';
  if (side === 'browser') return { code: `export default ${JSON.stringify(metadata)};` };
  const image = Object.defineProperty(metadata, 'fsPath', { value: path });
  if (!path.endsWith('.svg')) return { code: getImageAssetModule(image, path, true) };
  return { code: await makeSvgComponent(image, text(), site.settings.config.experimental.svgOptimizer) };
};
