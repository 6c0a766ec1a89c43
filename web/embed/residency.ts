// Decides which of a page's embeds may hold a sandbox, since each one costs a worker with a compiler in it.

/**
 * An embed that is in view always runs. One that is out of view may run only if that makes no more than this many
 * running embeds in all.
 */
const MOST_RUNNING = 3;
/** Changes wait this long after scrolling, so that embeds which the reader scrolls quickly past are not started. */
const SETTLE_MS = 120;
/**
 * An embed that has left the outermost zone keeps running this long. Inside a frame of another origin the browser
 * ignores the zones' margins, so an embed can leave that zone by being only just out of view.
 */
const GRACE_MS = 2000;

/** The zones around the viewport, from the innermost to the outermost. */
const MARGINS = { visible: '0px', near: '200px', within: '200%' };
type Zone = keyof typeof MARGINS;

interface Resident extends Partial<Record<Zone, boolean>> {
  setRunning(running: boolean): void;
  running?: boolean;
  /** True for an embed that was started at once. It runs wherever it is on the page, until it has been in view once. */
  pinned: boolean;
  /** When it last left the outermost zone. */
  leftAt: number;
  /** When it last came into view or left it. */
  seenAt: number;
}

const residents = new Map<Element, Resident>();
let observers: IntersectionObserver[] | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function run(resident: Resident, running: boolean): void {
  if (running !== Boolean(resident.running)) resident.setRunning((resident.running = running));
}

function reconcile(): void {
  const all = [...residents.values()].sort((a, b) => b.seenAt - a.seenAt);
  const lingering = all.filter((one) => one.running && !one.within && performance.now() - one.leftAt < GRACE_MS);
  const wanted = new Set(all.filter((one) => one.visible || one.pinned));
  const candidates = [
    ...all.filter((one) => one.near),
    ...all.filter((one) => one.running && one.within),
    ...lingering,
  ];
  for (const one of candidates) if (wanted.size < MOST_RUNNING) wanted.add(one);
  // Embeds are stopped before others are started, so that their memory is free first.
  for (const one of all) if (!wanted.has(one)) run(one, false);
  for (const one of wanted) run(one, true);
  if (lingering.length) schedule(GRACE_MS);
}

function schedule(delay: number): void {
  clearTimeout(timer);
  timer = setTimeout(reconcile, delay);
}

function observer(zone: Zone): IntersectionObserver {
  const onChange: IntersectionObserverCallback = (entries) => {
    for (const { target, isIntersecting, time } of entries) {
      const resident = residents.get(target);
      if (!resident || Boolean(resident[zone]) === isIntersecting) continue;
      resident[zone] = isIntersecting;
      if (zone === 'within') resident.leftAt = time;
      if (zone === 'visible') Object.assign(resident, { seenAt: time, pinned: false });
    }
    schedule([...residents.values()].some(({ running }) => running) ? SETTLE_MS : 0);
  };
  return new IntersectionObserver(onChange, { rootMargin: MARGINS[zone], scrollMargin: MARGINS[zone] });
}

/**
 * Calls `setRunning` whenever the element should start or stop running. With `now`, it starts at once. Returns a
 * function that stops the element and forgets it.
 */
export function reside(element: Element, setRunning: (running: boolean) => void, now: boolean): () => void {
  const resident: Resident = { setRunning, pinned: now, leftAt: -Infinity, seenAt: 0 };
  residents.set(element, resident);
  observers ??= (Object.keys(MARGINS) as Zone[]).map(observer);
  for (const one of observers) one.observe(element);
  run(resident, now);
  return () => {
    residents.delete(element);
    for (const one of observers!) one.unobserve(element);
    run(resident, false);
    schedule(SETTLE_MS);
  };
}
