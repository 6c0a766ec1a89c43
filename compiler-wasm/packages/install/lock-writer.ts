import { projectPath } from '../../core/files/paths.ts';
import type { KeptResult } from '../../core/kept/results.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { LOCK_FILE } from '../folders.ts';
import type { Requirements } from '../requirements.ts';

/** A project that never stores its lock gets new versions after this long. */
const KEPT_MS = 24 * 60 * 60 * 1000;

type KeptLock = KeptResult<{ text: string; time: number }>;

/**
 * Writes `package-lock.json`. If the project came without one, the lock is also kept for its next visit, as
 * `node_modules` would be on a laptop, which saves asking the registry for every package's versions again.
 */
export function createLockWriter({ files, reporter, kept }: Pick<Surroundings, 'files' | 'reporter' | 'kept'>) {
  let isFirst = true;
  let slot: KeptLock | undefined;
  let time = 0;

  /** The file is written directly, so that the engine does not treat it as an edit and restart the site. */
  function write(text: string): void {
    files.write(LOCK_FILE, text);
    reporter.report('files', { [projectPath(LOCK_FILE)]: text });
  }

  return {
    /** Call this before each installation. Only the first gets a kept lock, so deleting the lock does choose anew. */
    begin(registryUrl: string, requirements: Requirements): void {
      const inputs = [registryUrl, ...[...requirements.inputs].map((file) => files.text(file))];
      slot = files.isFile(LOCK_FILE) ? undefined : kept.results?.at('lock', inputs);
      const last = isFirst && slot?.result;
      const isFresh = last && Math.abs(Date.now() - last.time) < KEPT_MS;
      time = isFresh ? last.time : Date.now();
      isFirst = false;
      if (isFresh) write(last.text);
    },
    save(text: string): void {
      write(text);
      slot?.keep({ text, time });
    },
  };
}
