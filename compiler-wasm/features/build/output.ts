import { sha256 } from '@noble/hashes/sha2.js';
import { parse } from 'pathe';
import type { FileContent } from '../../../protocol/files.ts';
import { assetLink } from '../../astro/build-hooks.ts';
import { asBytes } from '../../core/files/file-system.ts';
import { Buffer } from '../../node/buffer.ts';
import type { Site } from '../../core/site/site.ts';
import type { ChunkFacts } from '../vite-plugins/output/output-hooks.ts';

/** Scripts and styles smaller than this go into the page, as with Vite's `assetsInlineLimit`. */
export const INLINE_BYTES = 4096;

export const safeName = (name: string): string => name.replace(/[^\p{L}\p{N}._-]/gu, '_');

/** The files of a build. */
export class Output {
  readonly files = new Map<string, FileContent>();
  /** The files that are scripts, by path. */
  readonly chunks = new Map<string, ChunkFacts>();
  readonly site: Site;

  constructor(site: Site) {
    this.site = site;
  }

  get assetsFolder(): string {
    return this.site.settings.config.build.assets;
  }

  link = (file: string): string => encodeURI(decodeURI(assetLink(this.site, file)));

  /** Adds a file named after `source` and its own hash. Returns its path. */
  addAsset(source: string, content: FileContent, extension = parse(source).ext): string {
    const hash = Buffer.from(sha256(asBytes(content)))
      .toString('base64url')
      .slice(0, 8);
    const file = `${this.assetsFolder}/${safeName(parse(source).name)}.${hash}${extension}`;
    this.files.set(file, content);
    return file;
  }
}
