// A tab that hangs cannot write anything down. So a project is marked while it runs, and unmarked when the tab is left
// in good order: a mark that is found later tells of a hang.
import { browserStore } from '../../project/storage/web-storage.ts';

const markOf = (id: string) => `orrery:running:${id}`;
const CHANNEL = 'orrery:running';
const ANSWER_MS = 400;
const REFRESH_MS = 1000;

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

/** `isStuck` tells of a preview that has hung in a process of its own. Returns a function that ends the marking. */
export function markWhileRunning(id: string, isStuck: () => boolean): () => void {
  const tabs = new BroadcastChannel(CHANNEL);
  const listening = new AbortController();
  let inUse = true;

  const mark = () => (inUse || isStuck() ? browserStore.set(markOf(id), true) : browserStore.remove(markOf(id)));
  const setInUse = (now: boolean) => {
    inUse = now;
    mark();
  };
  // Another tab may have taken the mark away. A tab in the background may be ended without notice, which is no hang.
  const timer = setInterval(() => setInUse(inUse && !document.hidden), REFRESH_MS);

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
