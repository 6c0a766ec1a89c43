import { expose } from 'comlink';
import { loadAddonFunction } from '../workers/napi-wasm.ts';
import { keptDownload } from './kept-download.ts';
import { createTypeService } from './type-service.ts';
import type { ConvertToTsx } from './units.ts';

let convert: ConvertToTsx | undefined;

async function loadConverter(): Promise<ConvertToTsx> {
  const response = await keptDownload(new URL('astro2tsx.wasm', import.meta.url));
  const url = URL.createObjectURL(await response.blob());
  return loadAddonFunction<ConvertToTsx>(new URL(url), 'convertToTsx').finally(() => URL.revokeObjectURL(url));
}

expose(
  createTypeService({
    convert: (source, options) => convert!(source, options),
    // No file is converted before the first pack is there, so the two downloads can run side by side.
    async loadPack(name) {
      const [pack, loaded] = await Promise.all([
        keptDownload(new URL(`../types/${name}.json`, import.meta.url)).then((response) => response.json()),
        convert ?? loadConverter(),
      ]);
      convert = loaded;
      return pack;
    },
  }),
);
