import { inMegabytes, limits } from '../../../protocol/limits.ts';
import { asText } from '../../core/files/file-system.ts';
import { once } from '../../core/once.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { badHash, networkFailure, tooLarge, unknownPackage } from '../errors.ts';
import { hasIntegrity } from './integrity.ts';
import { InstallProgress } from './progress.ts';
import { readCapped } from './read-capped.ts';
import type { Packument } from './spec.ts';

const ABBREVIATED = 'application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8';

/** Resolves to undefined if there is no cache storage, as in Node or in a frame that the browser denies storage to. */
const withStore = async <Result>(work: (store: Cache) => Promise<Result>) => {
  try {
    return await work(await caches.open('orrery-tarballs-1'));
  } catch {
    return undefined;
  }
};

/** The only server that packages come from. URLs in lock files and in the registry's responses are never followed. */
export class Registry {
  readonly url: string;
  #base: string;
  #packuments = new Map<string, Promise<Packument>>();
  #tarballs = new Map<string, Promise<Uint8Array>>();
  #files: Surroundings['files'];
  #network: typeof fetch;
  #progress: InstallProgress;

  constructor(url: string, { files, network, reporter }: Pick<Surroundings, 'files' | 'network' | 'reporter'>) {
    this.#files = files;
    this.#network = network;
    this.#progress = new InstallProgress(reporter);
    this.url = url;
    this.#base = url.replace(/\/?$/, '/');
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
      if (stored && hasIntegrity(new Uint8Array(stored), integrity)) return new Uint8Array(stored);
      // The second try is for a damaged copy, or an old "not found", in the HTTP cache.
      let bytes;
      for (const cache of ['force-cache', 'reload'] as const) {
        const body = (bytes = await this.#download(name, path, { cache }));
        if (!body || !hasIntegrity(body, integrity)) continue;
        void withStore((store) => store.put(this.#base + path, new Response(body as BodyInit)));
        return body;
      }
      throw bytes ? badHash(`${name}@${version}`) : unknownPackage(this.#files, name, version);
    });
  }

  /** Resolves to undefined if the registry does not have the path. */
  #download(name: string, path: string, init: RequestInit): Promise<Uint8Array | undefined> {
    return this.#progress.track(name, async () => {
      const stop = new AbortController();
      const giveUpAfter = (ms: number, reason: string) =>
        setTimeout(() => stop.abort(`${reason} ${ms / 1000} seconds`), ms);
      const deadline = giveUpAfter(limits.downloadMs, 'it did not finish within');
      let silence: typeof deadline | undefined;
      const hear = () => {
        clearTimeout(silence);
        silence = giveUpAfter(limits.registrySilenceMs, 'it sent nothing for');
      };
      let bytes;
      try {
        hear();
        const response = await this.#network(this.#base + path, { ...init, credentials: 'omit', signal: stop.signal });
        if (response.status === 404) return undefined;
        if (!response.ok) stop.abort(`it answered ${response.status}`);
        stop.signal.throwIfAborted();
        bytes = await readCapped(response.body!, limits.packageBytes, hear);
      } catch {
        const reason = stop.signal.reason ?? 'it cannot be reached, or does not allow requests from a browser (CORS)';
        throw networkFailure(name, this.url, reason);
      } finally {
        clearTimeout(deadline);
        clearTimeout(silence);
      }
      if (!bytes) throw tooLarge(`The download of "${name}"`, inMegabytes(limits.packageBytes));
      return bytes;
    });
  }
}
