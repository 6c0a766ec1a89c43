// Decides which of a page's embeds may hold a sandbox, since each one costs a worker with a compiler in it.

/** Embeds in view always run. Others run only while there are fewer than this. */
const MOST_RUNNING = 3;
/** Embeds that a fast scroll only flies past are not started. */
const SETTLE_MS = 120;
/** Inside a frame of another origin the margins count for nothing, so "far" can mean just out of view. */
const GRACE_MS = 2000;

/** From the innermost. */
const MARGINS = { visible: '0px', near: '200px', within: '200%' };
type Zone = keyof typeof MARGINS;

interface Resident extends Partial<Record<Zone, boolean>> {
  setRunning(running: boolean): void;
  running?: boolean;
  /** Runs wherever it is, until it has been seen once. */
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
  // Memory is given back before more is taken.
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

/** Calls `setRunning` as the element comes and goes. With `now`, it runs at once. Returns a function that ends it. */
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
