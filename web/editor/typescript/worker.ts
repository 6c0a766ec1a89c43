import { expose } from 'comlink';
import { download, loadAddonFunction } from '../workers/napi-wasm.ts';
import { createTypeService } from './type-service.ts';
import type { ConvertToTsx } from './units.ts';

let convert: ConvertToTsx | undefined;

expose(
  createTypeService({
    convert: (source, options) => convert!(source, options),
    // No file is converted before the first pack is there, so the two downloads can run side by side.
    async loadPack(name) {
      const [pack, loaded] = await Promise.all([
        download(new URL(`../types/${name}.json`, import.meta.url)).then((response) => response.json()),
        convert ?? loadAddonFunction<ConvertToTsx>(new URL('astro2tsx.wasm', import.meta.url), 'convertToTsx'),
      ]);
      convert = loaded;
      return pack;
    },
  }),
);
