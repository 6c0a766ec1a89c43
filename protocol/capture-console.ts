// Listens to a console, the server's or a page's, and thins a flood before it costs anything.
import { inspectValue, sizeOf, type InspectOptions } from './inspect-value.ts';
import type { LogEntry } from './reports.ts';

type Level = LogEntry['level'];

export interface CapturedLog extends Pick<LogEntry, 'level' | 'values'> {
  /** Of the call. Empty when it is not known. */
  stack: string;
}

/** Counted in small messages. A large one counts as several. */
const BURST = 500;
const REFILL_PER_MS = 0.05;
const SMALL_MESSAGE = 2000;
/** While a flood lasts, this often its size is told, with its latest message. */
const SUMMARY_MS = 500;
const MOST_VALUES = 20;

/** Fills in `%s` and its kin. Values stay values, so that they can be expanded. */
function applyFormat([format, ...rest]: unknown[]): unknown[] {
  if (typeof format !== 'string' || !rest.length) return [format, ...rest];
  const values: unknown[] = [];
  let text = '';
  for (const part of format.split(/(%[sdifoOc%])/)) {
    if (part === '%%') text += '%';
    else if (!/^%[sdifoOc]$/.test(part) || !rest.length) text += part;
    else {
      const value = rest.shift();
      if (part === '%c') continue;
      if (Object(value) === value) {
        values.push(...(text ? [text.trim()] : []), value);
        text = '';
      } else text += /[di]/.test(part) ? parseInt(String(value)) : String(value);
    }
  }
  return [...values, ...(text ? [values.length ? text.trim() : text] : []), ...rest];
}

/** Returns a function that logs as if from the given stack. */
export function captureConsole(
  console: Console,
  send: (log: CapturedLog) => void,
  options?: InspectOptions,
): (level: Level, values: unknown[], stack: string) => void {
  let allowance = BURST;
  let checkedAt = performance.now();
  let flood:
    { since: number; count: number; last: [Level, unknown[]]; timer: ReturnType<typeof setTimeout> } | undefined;
  /** Describing a proxy runs its traps, which may log. */
  let isDescribing = false;

  function deliver(level: Level, given: unknown[], stack: string): void {
    isDescribing = true;
    const shown = given.length ? applyFormat(given) : [];
    const values = shown.slice(0, MOST_VALUES).map((value) => inspectValue(value, options));
    if (shown.length > MOST_VALUES) values.push({ type: 'nullish', text: `and ${shown.length - MOST_VALUES} more` });
    isDescribing = false;
    allowance = Math.max(
      0,
      allowance - Math.max(1, values.reduce((sum, value) => sum + sizeOf(value), 0) / SMALL_MESSAGE),
    );
    send({ level, values, stack });
  }

  function summarize(): void {
    const { count, last, timer } = flood!;
    clearTimeout(timer);
    flood = undefined;
    if (count > 1) deliver('warn', [`Too many messages: ${(count - 1).toLocaleString('en')} were dropped.`], '');
    deliver(...last, '');
  }

  /** Returns whether the message got through. It reads the clock, since no timer fires during an endless loop. */
  function log(level: Level, values: unknown[], stack?: string): boolean {
    if (isDescribing) return false;
    const now = performance.now();
    if (flood) {
      flood.count++;
      flood.last = [level, values];
      if (now - flood.since > SUMMARY_MS) {
        summarize();
        // It has lasted, so what comes straight after is more of the same.
        checkedAt = now;
        allowance = 0;
      }
      return false;
    }
    allowance = Math.min(BURST, allowance + (now - checkedAt) * REFILL_PER_MS);
    checkedAt = now;
    if (allowance >= 1) deliver(level, values, stack ?? new Error().stack ?? '');
    else flood = { since: now, count: 1, last: [level, values], timer: setTimeout(summarize, SUMMARY_MS) };
    return !flood;
  }

  const counts = new Map<unknown, number>();
  const starts = new Map<unknown, number>();
  const elapsed = (label: unknown = 'default', ...rest: unknown[]) => [
    starts.has(label)
      ? `${String(label)}: ${(performance.now() - starts.get(label)!).toFixed(1)} ms`
      : `There is no timer "${String(label)}".`,
    ...rest,
  ];
  /** Each method's level, and what it prints if that is not its arguments. */
  const methods: Record<string, [Level, ((...args: unknown[]) => unknown[] | void)?]> = {
    debug: ['debug'],
    log: ['log'],
    info: ['info'],
    warn: ['warn'],
    error: ['error'],
    trace: ['log'],
    group: ['log'],
    groupCollapsed: ['log'],
    dir: ['log', (value) => [value]],
    table: ['log', (value) => [value]],
    assert: ['error', (holds, ...rest) => (holds ? undefined : ['Assertion failed', ...rest])],
    count: [
      'log',
      (label = 'default') => [`${String(label)}: ${counts.set(label, (counts.get(label) ?? 0) + 1).get(label)}`],
    ],
    countReset: ['log', (label = 'default') => void counts.delete(label)],
    time: ['log', (label = 'default') => void starts.set(label, performance.now())],
    timeLog: ['log', elapsed],
    timeEnd: ['log', (label) => elapsed(label)],
  };
  for (const [name, [level, print]] of Object.entries(methods)) {
    const native = Reflect.get(console, name);
    Reflect.set(console, name, (...args: unknown[]) => {
      const values = print ? print(...args) : args;
      // The browser's own console is spared the flood too.
      if (!values || log(level, values)) native.apply(console, args);
    });
  }
  return log;
}
