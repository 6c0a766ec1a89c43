// Captures the server's or a page's console. A flood of messages is throttled before the cost of describing them is
// paid.
import { inspectValue, sizeOf, type InspectOptions } from './inspect-value.ts';
import type { LogEntry } from './reports.ts';

type Level = LogEntry['level'];

export interface CapturedLog extends Pick<LogEntry, 'level' | 'values'> {
  /** The stack trace of the call, or an empty string if it is not known. */
  stack: string;
}

/** The number of small messages that may be sent in a burst. A large message counts as several. */
const BURST = 500;
const REFILL_PER_MS = 0.05;
const SMALL_MESSAGE = 2000;
/** During a flood, the number of messages and the latest message are reported at this interval. */
const SUMMARY_MS = 500;
const MOST_VALUES = 20;

/** Fills in `%s` and the other format specifiers. Objects are not turned into text, so that they can be expanded. */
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
  /** Guards against recursion: describing a proxy runs its traps, which may log. */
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

  /** Returns whether the message was delivered. This reads the clock, since no timer fires during an endless loop. */
  function log(level: Level, values: unknown[], stack?: string): boolean {
    if (isDescribing) return false;
    const now = performance.now();
    if (flood) {
      flood.count++;
      flood.last = [level, values];
      if (now - flood.since > SUMMARY_MS) {
        summarize();
        // The flood is still going on, so treat the next messages as part of it.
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
      // Keep throttled messages out of the browser's own console too.
      if (!values || log(level, values)) native.apply(console, args);
    });
  }
  return log;
}
