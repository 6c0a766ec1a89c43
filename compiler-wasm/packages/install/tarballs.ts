// Packages that a dependency names by address: a tarball's URL, such as a pull request's build, or a file of the project.
import { inMegabytes, limits } from '../../../protocol/limits.ts';
import { asBytes, asText } from '../../core/files/file-system.ts';
import { absolutePath } from '../../core/files/paths.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { badArchive, networkFailure, notAllowed, tooLarge, unsupportedSource } from '../errors.ts';
import { hashOf } from './integrity.ts';
import { DownloadFailure, RegistryClient } from './registry-client.ts';
import { mayDownload, type Release, type Sources } from './spec.ts';
import { unpack, type Contents } from './unpack.ts';

export class Tarballs {
  #surroundings: Pick<Surroundings, 'files' | 'network' | 'reporter'>;
  #sources: Sources;
  #asked = new Set<string>();

  constructor(surroundings: Pick<Surroundings, 'files' | 'network' | 'reporter'>, sources: Sources) {
    this.#surroundings = surroundings;
    this.#sources = sources;
  }

  async read(name: string, address: string): Promise<Uint8Array> {
    const { files, network, reporter } = this.#surroundings;
    if (address.startsWith('file:')) {
      const content = files.read(absolutePath(address.slice('file:'.length)));
      if (content === undefined) throw unsupportedSource(files, name, address);
      return asBytes(content);
    }
    if (!mayDownload(address, this.#sources)) {
      if (!this.#asked.has(address)) reporter.report('unapprovedTarball', { name, url: address });
      this.#asked.add(address);
      throw notAllowed(files, name, address);
    }
    const download = await new RegistryClient('', network).downloadUrl(address).catch((error) => {
      throw error instanceof DownloadFailure ? networkFailure(name, address, error.message) : error;
    });
    if (download === 'not-found') throw networkFailure(name, address, 'it answered 404');
    if (download === 'too-large') throw tooLarge(`The download of ${address}`, inMegabytes(limits.packageBytes));
    return download;
  }

  /** No registry describes such a package, so its `package.json` has to. */
  async open(tarball: Uint8Array, address: string): Promise<{ release: Release; contents: Contents }> {
    const contents = await this.#surroundings.reporter.withTool(() => unpack(tarball, address));
    const integrity = await hashOf(tarball, 'sha512');
    try {
      return {
        release: { version: '0.0.0', ...JSON.parse(asText(contents.get('package.json')!)), dist: { integrity } },
        contents,
      };
    } catch {
      throw badArchive(address, 'it has no valid package.json.');
    }
  }
}
