// The stand-in for `@astrojs/compiler-binding`, whose browser loader needs cross-origin isolation. Prettier only
// parses, so the other functions are left undefined.
import type * as Binding from '@astrojs/compiler-binding';
import { emnapiAsyncWorkPlugin, emnapiTSFNPlugin } from '@napi-rs/wasm-runtime';
import { loadAddonFunction } from '../workers/napi-wasm.ts';

export const parseAstroSync = await loadAddonFunction<typeof Binding.parseAstroSync>(
  new URL('astro.wasm', import.meta.url),
  'parseAstroSync',
  [emnapiAsyncWorkPlugin, emnapiTSFNPlugin],
);

export const compileAstroSync = undefined;
export const extractStylesSync = undefined;
