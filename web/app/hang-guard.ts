// A tab that hangs cannot write anything down. So a project is marked while it runs, and unmarked when the tab is left
// in good order: a mark that is found later tells of a hang.
import { limits } from '../../protocol/limits.ts';
import { browserStore } from '../project/storage/web-storage.ts';

const markOf = (id: string) => `orrery:running:${id}`;
const CHANNEL = 'orrery:running';
const ANSWER_MS = 400;
const PING_MS = 1000;

export async function hungLastTime(id: string): Promise<boolean> {
  if (!browserStore.get(markOf(id))) return false;
  // The mark may be that of a healthy tab, which will say so.
  const tabs = new BroadcastChannel(CHANNEL);
  const answered = await new Promise((resolve) => {
    tabs.onmessage = ({ data }) => data.healthy === id && resolve(true);
    tabs.postMessage({ ask: id });
    setTimeout(resolve, ANSWER_MS, false);
  });
  tabs.close();
  return !answered && Boolean(browserStore.get(markOf(id)));
}

/** `ping` must get its answer from the preview's process, which can hang alone. Returns a function that ends the watch. */
export function watchForHang(id: string, ping: () => Promise<unknown> | undefined): () => void {
  const tabs = new BroadcastChannel(CHANNEL);
  const listening = new AbortController();
  let inUse = true;
  /** Counted in ticks and not by the clock, which also runs while a laptop sleeps. */
  let unansweredMs: number | undefined;

  const isStuck = () => (unansweredMs ?? 0) >= limits.busyMs;
  const mark = () => (inUse || isStuck() ? browserStore.set(markOf(id), true) : browserStore.remove(markOf(id)));
  const setInUse = (now: boolean) => {
    inUse = now;
    mark();
  };
  const timer = setInterval(async () => {
    if (unansweredMs !== undefined) return void (unansweredMs += PING_MS);
    unansweredMs = 0;
    await ping()?.catch(() => {});
    unansweredMs = undefined;
    // A tab in the background may be ended without notice, and that is no hang.
    if (!listening.signal.aborted) setInUse(inUse && !document.hidden);
  }, PING_MS);

  tabs.onmessage = ({ data }) => data.ask === id && !isStuck() && tabs.postMessage({ healthy: id });
  document.addEventListener('visibilitychange', () => setInUse(!document.hidden), listening);
  addEventListener('pagehide', () => setInUse(false), listening);
  addEventListener('pageshow', () => setInUse(true), listening);
  mark();

  return () => {
    clearInterval(timer);
    listening.abort();
    tabs.close();
    setInUse(false);
  };
}
