// Describes a value for display. The value may come from another window, so types are tested by tag, not `instanceof`.
import type { Inspected } from './reports.ts';

const DEEPEST = 6;
const MOST_CHILDREN = 100;
const MOST_PREVIEWED = 5;
const LONGEST_TEXT = 10_000;
const LONGEST_PREVIEW = 40;

export interface InspectOptions {
  /** The maximum number of values to describe. The least deeply nested values are described first. */
  budget?: number;
  /** Makes an error's stack readable. */
  mapStack?(stack: string): string;
}

/** Stands for a property that is not read, because reading it would run the project's code. */
const GETTER = Symbol();

/** The platform keeps these objects' data behind getters of its own, which are safe to call. */
const PLATFORM_FIELDS: Record<string, string[]> = {
  URL: ['href', 'origin', 'pathname', 'search', 'searchParams', 'hash'],
  Request: ['method', 'url', 'headers'],
  Response: ['status', 'statusText', 'headers'],
  Blob: ['size', 'type'],
  File: ['name', 'size', 'type'],
  ArrayBuffer: ['byteLength'],
  Location: ['href'],
  DOMRect: ['x', 'y', 'width', 'height'],
  Event: ['type', 'target', 'detail', 'key', 'data'],
  Element: ['textContent', 'attributes', 'children'],
  Attr: ['name', 'value'],
  Text: ['data'],
  Document: ['title', 'URL', 'documentElement'],
};
const KEYED = /^(Map|Headers|URLSearchParams|FormData)$/;
const LISTED = /^(\w*Array|Set|NodeList|HTMLCollection|NamedNodeMap|DOMTokenList)$/;

type Entry = [key: string, value: unknown];

const cut = (text: string, length: number) => (text.length > length ? `${text.slice(0, length)}…` : text);

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

function tagOf(value: object): string {
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return /^(?:HTML|SVG)\w*(Element|Document)$|^\w+(Event)$/.exec(tag)?.findLast(Boolean) ?? tag;
}

const isError = (value: object): value is Error => /^(Error|DOMException)$/.test(tagOf(value));

function take<Item>(items: Iterable<Item>): Item[] {
  const taken: Item[] = [];
  for (const item of items) if (taken.push(item) > MOST_CHILDREN) break;
  return taken;
}

function ownEntry(value: object, key: string | symbol): Entry {
  const { get, value: held } = Object.getOwnPropertyDescriptor(value, key) ?? {};
  return [String(key), get ? GETTER : held];
}

/** Returns up to one more entry than is shown, so that the caller can tell whether some are left out. */
function entriesOf(value: object): Entry[] {
  const tag = tagOf(value);
  if (Array.isArray(value))
    return Array.from({ length: Math.min(value.length, MOST_CHILDREN + 1) }, (_, at) => ownEntry(value, String(at)));
  if (KEYED.test(tag))
    return take(value as Map<unknown, unknown>).map(([key, held]) => [
      typeof key === 'string' ? key : brief(key),
      held,
    ]);
  if (LISTED.test(tag)) return take(value as Set<unknown>).map((held, index) => [String(index), held]);
  const keys = take(Object.keys(value));
  // A module's getters are safe to call, because they only read its variables.
  if (tag === 'Module') return keys.map((key) => [key, Reflect.get(value, key)]);
  const fields = Object.hasOwn(PLATFORM_FIELDS, tag) ? PLATFORM_FIELDS[tag].filter((key) => key in value) : [];
  if (isError(value) && Object.hasOwn(value, 'cause')) keys.push('cause');
  return [
    ...fields.flatMap((key): Entry[] =>
      Object.hasOwn(value, key) && tag !== 'Location' ? [] : [[key, Reflect.get(value, key)]],
    ),
    ...[...new Set(keys)].map((key) => ownEntry(value, key)),
  ];
}

/** Describes an object without its contents. */
function headingOf(value: object): string {
  const tag = tagOf(value);
  if (isError(value)) return `${value.name}: ${value.message}`;
  if (tag === 'Date') return (value as Date).toJSON() ?? 'Invalid Date';
  if (tag === 'RegExp') return String(value);
  if (tag === 'URL') return `URL ${value}`;
  if (tag === 'Element') {
    const { localName, attributes } = value as Element;
    return `<${[localName, ...[...attributes].map(({ name, value }) => `${name}="${cut(value, LONGEST_PREVIEW)}"`)].join(' ')}>`;
  }
  // Prefer the tag, because the engine's classes have minified names but accurate tags.
  const name =
    tag === 'Object' || tag === 'Event' ? String(Object.getPrototypeOf(value)?.constructor?.name ?? '') : tag;
  if (tag !== 'Map' && !LISTED.test(tag)) return name === 'Object' ? '' : name;
  const { length, size } = value as { length?: number; size?: number };
  return `${name}(${length ?? size})`;
}

function describePrimitive(value: unknown): Inspected {
  if (value === GETTER) return { type: 'nullish', text: '[Getter]' };
  if (value === null || value === undefined) return { type: 'nullish', text: String(value) };
  if (typeof value === 'bigint') return { type: 'number', text: cut(`${value}n`, LONGEST_TEXT) };
  if (typeof value === 'function') return { type: 'function', text: `ƒ ${ownName(value)}()` };
  const text = Object.is(value, -0) ? '-0' : cut(String(value), LONGEST_TEXT);
  return { type: typeof value as Inspected['type'], text };
}

function ownName(callable: object): string {
  const [, name] = ownEntry(callable, 'name');
  return typeof name === 'string' ? cut(name, LONGEST_PREVIEW) : '';
}

/** Describes a value briefly, for the one-line preview of the object that contains it. */
function brief(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(cut(value, LONGEST_PREVIEW));
  try {
    return cut(isObject(value) ? headingOf(value) || '{…}' : describePrimitive(value).text, LONGEST_PREVIEW * 2);
  } catch {
    return '{…}';
  }
}

function lineOf(value: object, entries: Entry[]): string {
  const heading = cut(headingOf(value), LONGEST_TEXT);
  const tag = tagOf(value);
  if (isError(value) || /^(Date|RegExp|URL|Element)$/.test(tag) || (heading && !entries.length)) return heading;
  const isList = LISTED.test(tag);
  const parts = entries
    .slice(0, MOST_PREVIEWED)
    .map(([key, held]) => (isList ? brief(held) : `${cut(key, LONGEST_PREVIEW)}: ${brief(held)}`));
  if (entries.length > MOST_PREVIEWED) parts.push('…');
  return `${heading} ${isList ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`}`.trim();
}

export function inspectValue(root: unknown, { budget = 1000, mapStack = String }: InspectOptions = {}): Inspected {
  const queue: { entries: Entry[]; described: Inspected; holders: object[] }[] = [];

  function describe(value: unknown, holders: object[]): Inspected {
    if (!isObject(value)) return describePrimitive(value);
    if (holders.includes(value)) return { type: 'nullish', text: '[Circular]' };
    try {
      const entries = entriesOf(value);
      const described: Inspected = { type: isError(value) ? 'error' : 'object', text: lineOf(value, entries) };
      if (isError(value) && value.stack) entries.unshift(['stack', mapStack(String(value.stack))]);
      if (entries.length && holders.length < DEEPEST) queue.push({ entries, described, holders: [...holders, value] });
      return described;
    } catch {
      // A revoked proxy, another origin's window, or an object that lies about its tag.
      return { type: 'object', text: '[Unreadable]' };
    }
  }

  const result = describe(root, []);
  for (const { entries, described, holders } of queue) {
    if (budget <= 0) break;
    described.children = entries.slice(0, MOST_CHILDREN).map(([key, value]) => {
      const child = describe(value, holders);
      budget -= 1 + child.text.length / 200;
      return [cut(key, 200), child];
    });
    if (entries.length > MOST_CHILDREN) described.children.push(['…', { type: 'nullish', text: 'more are not shown' }]);
  }
  return result;
}

/** Roughly how many characters a described value holds. */
export const sizeOf = ({ text, children = [] }: Inspected): number =>
  children.reduce((size, [key, child]) => size + key.length + sizeOf(child), 20 + text.length);
