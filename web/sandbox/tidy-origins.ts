// Empties the sandbox origins that will not be used again, and keeps the others' caches within their limit.
import { limits } from '../../protocol/limits.ts';
import { TIDY_PATH, type TidyJob } from '../../protocol/tidying.ts';
import { runningLock, tidyingLock, usedOrigins, type UsedOrigin } from './used-origins.ts';

/** An origin that cannot be reached is given up this long after its last use, so that the notes do not pile up. */
const GIVE_UP_MS = 90 * 24 * 60 * 60 * 1000;

/** Runs a job on the origin of an id. Resolves to what Orrery's caches then hold, and rejects if it was not done. */
export type Visit = (id: string, job: TidyJob) => Promise<number>;

/** `pattern` must have a `*`. */
export const visitInFrame =
  (deployment: URL, pattern: string): Visit =>
  (id, job) => {
    const origin = pattern.replace('*', id);
    const frame = document.createElement('iframe');
    frame.setAttribute('sandbox', 'allow-scripts allow-same-origin');
    frame.src = `${origin}${deployment.pathname}${TIDY_PATH}?${new URLSearchParams({ job, parent: location.origin })}`;
    // The page may be someone's blog, whose styles and scripts should not find the frame.
    const holder = document.createElement('div');
    holder.dataset.orrery = '';
    holder.attachShadow({ mode: 'closed' }).append(frame);
    const signal = AbortSignal.timeout(limits.tidyingMs);
    return new Promise<number>((resolve, reject) => {
      signal.onabort = () => reject(signal.reason);
      const onMessage = ({ source, origin: from, data }: MessageEvent) => {
        if (source !== frame.contentWindow || from !== origin) return;
        if (data?.bytes >= 0) resolve(Number(data.bytes));
        else reject(new Error(String(data?.fault)));
      };
      addEventListener('message', onMessage, { signal });
      document.head.append(holder);
    }).finally(() => holder.remove());
  };

const isRunning = async (id: string) =>
  !!(await navigator.locks.query()).held?.some(({ name }) => name === runningLock(id));

/** Does the work unless a sandbox is running on the origin, and lets none start there meanwhile. */
export const whileUnused = (id: string, work: () => Promise<unknown>): Promise<unknown> =>
  navigator.locks.request(tidyingLock(id), async () => (await isRunning(id)) || work());

/** Rejects at the first origin that cannot be reached, because the others will be no better. A later round goes on. */
export async function tidyOrigins(deployment: URL, visit: Visit): Promise<void> {
  const notes = usedOrigins(deployment);
  const list = () => notes.ids().map((id) => ({ id, used: 0, isLasting: true, ...notes.get(id) }));

  async function run({ id, used }: UsedOrigin & { id: string }, job: TidyJob): Promise<void> {
    // Another tab may use the origin at any time, and what was known of it then no longer holds.
    const current = () => (notes.get(id)?.used === used ? notes.get(id) : undefined);
    const update = (change: Partial<UsedOrigin>) => current() && notes.set(id, { ...current()!, ...change });
    if (!current()) return;
    try {
      const bytes = await visit(id, job);
      if (job === 'empty') notes.remove(id);
      else update({ bytes, failed: undefined });
    } catch (error) {
      if (current() && Date.now() - used > GIVE_UP_MS) notes.remove(id);
      else update({ failed: Date.now() });
      throw error;
    }
  }

  const trim = async () => {
    let total = 0;
    const byWorth = list().sort((a, b) => Number(!!a.isSpare) - Number(!!b.isSpare) || b.used - a.used);
    for (const note of byWorth)
      if (note.bytes && (total += note.bytes) > limits.keptOriginsBytes)
        await whileUnused(note.id, () => run(note, 'trim'));
  };

  await navigator.locks.request(`orrery-tidying ${deployment}`, async () => {
    try {
      // An origin that always fails comes last, so that it does not hold up the others.
      for (const note of list().sort((a, b) => (a.failed ?? 0) - (b.failed ?? 0))) {
        if (!note.isLasting) await whileUnused(note.id, () => run(note, 'empty'));
        else if (note.bytes === undefined && !(await isRunning(note.id))) await run(note, 'measure');
      }
    } finally {
      await trim();
    }
  });
}
