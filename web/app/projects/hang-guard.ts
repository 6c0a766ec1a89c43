// A tab that hangs cannot record that it did. So a project is marked in `localStorage` while it runs, and the mark is
// removed when the tab is hidden or closed normally. A mark that is still there at the next start means that it hung.
import { browserStore } from '../../storage/web-storage.ts';

const markOf = (id: string) => `orrery:running:${id}`;
const CHANNEL = 'orrery:running';
const ANSWER_MS = 400;
/** A tab that is known to be open gets this long, because it may only be busy. */
const OPEN_TAB_ANSWER_MS = 5000;
const REFRESH_MS = 1000;

/** A tab holds a lock while it runs the project, and the browser releases it however the tab ends. */
async function isOpenInATab(id: string): Promise<boolean> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  return Boolean(locks?.held?.some(({ name }) => name === markOf(id)));
}

export async function hungLastTime(id: string): Promise<boolean> {
  if (!browserStore.get(markOf(id))) return false;
  // The mark may belong to another tab that is running the project without trouble. Such a tab answers this question.
  const patience = (await isOpenInATab(id)) ? OPEN_TAB_ANSWER_MS : ANSWER_MS;
  const tabs = new BroadcastChannel(CHANNEL);
  const answered = await new Promise((resolve) => {
    tabs.onmessage = ({ data }) => data.healthy === id && resolve(true);
    tabs.postMessage({ ask: id });
    setTimeout(resolve, patience, false);
  });
  tabs.close();
  return !answered && Boolean(browserStore.get(markOf(id)));
}

/**
 * Keeps the project marked while it runs, and returns a function that stops. `isStuck` says whether the preview has
 * hung in a process of its own, in which case the mark stays although this tab still works.
 */
export function markWhileRunning(id: string, isStuck: () => boolean): () => void {
  const tabs = new BroadcastChannel(CHANNEL);
  const listening = new AbortController();
  let inUse = true;
  const stopped = new Promise((resolve) => listening.signal.addEventListener('abort', resolve));
  navigator.locks?.request(markOf(id), { mode: 'shared' }, () => stopped).catch(() => {});

  const mark = () => (inUse || isStuck() ? browserStore.set(markOf(id), true) : browserStore.remove(markOf(id)));
  const setInUse = (now: boolean) => {
    inUse = now;
    mark();
  };
  // The mark is written again and again, because another tab may have removed it. A hidden tab has no mark, because the
  // browser may end it without notice, and that must not count as a hang.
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
