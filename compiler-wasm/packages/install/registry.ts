import { inMegabytes, limits } from '../../../protocol/limits.ts';
import { asText } from '../../core/files/file-system.ts';
import { once } from '../../core/once.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { badHash, networkFailure, tooLarge, unknownPackage } from '../errors.ts';
import { hasIntegrity } from './integrity.ts';
import { withStore } from './kept.ts';
import { InstallProgress } from './progress.ts';
import { DownloadFailure, RegistryClient } from './registry-client.ts';
import type { Packument } from './spec.ts';

const ABBREVIATED = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8';

/** The only server that packages come from. URLs in lock files and in the registry's responses are never followed. */
export class Registry {
  readonly url: string;
  #base: string;
  #packuments = new Map<string, Promise<Packument>>();
  #tarballs = new Map<string, Promise<Uint8Array>>();
  #files: Surroundings['files'];
  #client: RegistryClient;
  #progress: InstallProgress;

  constructor(url: string, { files, network, reporter }: Pick<Surroundings, 'files' | 'network' | 'reporter'>) {
    this.#files = files;
    this.#progress = new InstallProgress(reporter);
    this.url = url;
    this.#base = url.replace(/\/?$/, '/');
    this.#client = new RegistryClient(this.#base, network);
  }

  packument(name: string): Promise<Packument> {
    return once(this.#packuments, name, async () => {
      const bytes = await this.#download(name, name.replace('/', '%2f'), { headers: { accept: ABBREVIATED } });
      if (!bytes) throw unknownPackage(this.#files, name);
      try {
        return Object(JSON.parse(asText(bytes)));
      } catch {
        throw networkFailure(name, this.url, 'its answer is not a list of versions');
      }
    });
  }

  /**
   * Gets a tarball. Even a cached copy is checked against `integrity`, since project code can write to this origin's
   * storage.
   */
  tarball(name: string, version: string, integrity: string): Promise<Uint8Array> {
    const path = `${name}/-/${name.split('/').at(-1)}-${encodeURIComponent(version)}.tgz`;
    return once(this.#tarballs, `${path} ${integrity}`, async () => {
      const stored = await withStore(async (store) => (await store.match(this.#base + path))?.arrayBuffer());
      if (stored && (await hasIntegrity(new Uint8Array(stored), integrity))) return new Uint8Array(stored);
      // The second try is for a damaged copy, or an old "not found", in the HTTP cache.
      let bytes;
      for (const cache of ['force-cache', 'reload'] as const) {
        const body = (bytes = await this.#download(name, path, { cache }));
        if (!body || !(await hasIntegrity(body, integrity))) continue;
        void withStore((store) => store.put(this.#base + path, new Response(body as BodyInit)));
        return body;
      }
      throw bytes ? badHash(`${name}@${version}`) : unknownPackage(this.#files, name, version);
    });
  }

  /** Resolves to undefined if the registry does not have the path. */
  #download(name: string, path: string, init: RequestInit): Promise<Uint8Array | undefined> {
    return this.#progress.track(name, async () => {
      const download = await this.#client.download(path, init).catch((error) => {
        throw error instanceof DownloadFailure ? networkFailure(name, this.url, error.message) : error;
      });
      if (download === 'too-large') throw tooLarge(`The download of "${name}"`, inMegabytes(limits.packageBytes));
      return download === 'not-found' ? undefined : download;
    });
  }
}
