import { sha256 } from '@noble/hashes/sha2.js';
import { parse } from 'pathe';
import type { FileContent } from '../../../../protocol/files.ts';
import type { Side } from '../../../../protocol/reports.ts';
import { assetLink } from '../../../astro/build-hooks.ts';
import { asBytes } from '../../../core/files/file-system.ts';
import { ProjectError } from '../../../core/problems/project-error.ts';
import type { Site } from '../../../core/site/site.ts';
import { Buffer } from '../../../node/buffer.ts';

/** The argument of `this.emitFile`. */
export interface EmittedFile {
  type: 'asset' | 'chunk' | 'prebuilt-chunk';
  name?: string;
  fileName?: string;
  source?: FileContent;
  code?: string;
  /** The module that a chunk starts from. */
  id?: string;
  importer?: string;
}

export interface NamedFile extends EmittedFile {
  fileName: string;
  side: Side;
}

const FILE_REFERENCE = /import\.meta\.ROLL(?:UP|DOWN)_FILE_URL_(\w+)|__VITE_ASSET__([a-z\d]+)__(?:\$_(.*?)__)?/g;

/** What plugins add to a build. */
export class EmittedFiles {
  /** The files, keyed by the reference that `emit` returned. */
  readonly files = new Map<string, NamedFile>();
  /** Stylesheets that a plugin has replaced after the pages were rendered, by their modules' ids. */
  readonly lateStyles = new Map<string, string>();
  #site: Site;

  constructor(site: Site) {
    this.#site = site;
  }

  /** Returns the file's reference. */
  emit(file: EmittedFile, side: Side): string {
    const content = file.type === 'chunk' ? file.id : (file.source ?? file.code);
    if (content === undefined)
      throw new ProjectError(`this.emitFile() needs ${file.type === 'chunk' ? 'an id' : 'a source'}.`);
    if (file.fileName && /^\/|(^|\/)\.\.?\//.test(file.fileName))
      throw new ProjectError(
        `The fileName of an emitted file must be neither absolute nor relative, but it is "${file.fileName}".`,
      );
    const hash = Buffer.from(sha256(asBytes(content)))
      .toString('base64url')
      .slice(0, 8);
    const { name, ext } = parse(file.name ?? file.id ?? 'asset');
    const stem = `${this.#site.settings.config.build.assets}/${name.replace(/[^\p{L}\p{N}._-]/gu, '_')}`;
    const reference = `file${this.files.size}`;
    const fileName = file.fileName ?? `${stem}.${hash}${file.type === 'chunk' ? '.js' : ext}`;
    this.files.set(reference, { ...file, fileName, side });
    return reference;
  }

  fileName(reference: string): string {
    const file = this.files.get(reference);
    if (!file) throw new ProjectError(`No file has been emitted with the reference "${reference}".`);
    return file.fileName;
  }

  /** Puts in the URLs of the emitted files that a module's code refers to. */
  withFileUrls(code: string, side: Side): string {
    if (!this.files.size) return code;
    return code.replace(FILE_REFERENCE, (_, inCode?: string, inString?: string, suffix = '') => {
      const link = assetLink(this.#site, this.fileName(inCode ?? inString!));
      if (!inCode) return link + suffix;
      return side === 'server' ? JSON.stringify(link) : `new URL(${JSON.stringify(link)}, import.meta.url).href`;
    });
  }
}
