import type { ElementInfo, PageState } from '../../protocol/reports.ts';
import type { RequestOptions, Sandbox } from '../../protocol/sandbox.ts';
import type { Check, Expectation } from './format.ts';

export interface CheckResult {
  /** `elsewhere`: the preview shows another page than the one to look at. */
  state: 'pending' | 'passed' | 'failed' | 'elsewhere';
  /** What was found instead, for a failure. It comes from project code, so it is only ever shown as text. */
  found?: string;
}

const squeeze = (text: string) => text.replace(/\s+/g, ' ').trim();
const quote = (text: string) => `“${text.length > 80 ? `${text.slice(0, 80)}…` : text}”`;

/** Runs of white space count as one space, on both sides. */
export function meets(actual: string, expectation: Expectation): boolean {
  const rules = typeof expectation === 'object' ? expectation : { contains: expectation };
  const text = squeeze(actual);
  const has = (part: string | number) => text.includes(squeeze(String(part)));
  return (
    (rules.equals === undefined || text === squeeze(String(rules.equals))) &&
    (rules.matches === undefined || new RegExp(rules.matches, 'u').test(text)) &&
    [rules.contains ?? []].flat().every(has) &&
    ![rules.lacks ?? []].flat().some(has)
  );
}

/** Each `…Fault` function says what is wrong, or nothing. */
function valuesFault(
  kind: string,
  expected: Record<string, Expectation> = {},
  valueOf: (name: string) => string | null | undefined,
): string | undefined {
  for (const [name, expectation] of Object.entries(expected)) {
    const value = valueOf(name);
    if (typeof value !== 'string') return `There is no ${name} ${kind}.`;
    if (!meets(value, expectation)) return `The ${name} ${kind} is ${quote(value)}.`;
  }
}

function elementFault(
  { text, spacedText: spaced = text, attributes, styles }: ElementInfo,
  check: Check,
): string | undefined {
  if (check.text !== undefined && !meets(text, check.text)) {
    // Where the added spaces are just what is missing, they would hide why the check fails.
    const shown = squeeze(meets(spaced, check.text) ? text : spaced);
    return shown ? `Its text is ${quote(shown)}.` : 'It has no text.';
  }
  return (
    valuesFault('attribute', check.attributes, (name) => attributes[name]) ??
    valuesFault('style', check.styles, (name) => styles[name])
  );
}

/** At least one element must fit, or exactly `count`. */
function elementsFault(elements: ElementInfo[], check: Check): string | undefined {
  const faults = elements.map((element) => elementFault(element, check));
  const fitting = faults.filter((fault) => !fault).length;
  if (check.count === undefined ? fitting > 0 : fitting === check.count) return;
  if (!elements.length) return `Nothing matches ${check.element}.`;
  return fitting ? `Found ${fitting} of ${check.element}, not ${check.count}.` : faults[0];
}

/** Finds the elements of a response's body that match a CSS selector. */
export type SelectElements = (source: string, type: 'text/html' | 'text/xml', selector: string) => ElementInfo[];

const MOST_REDIRECTS = 10;
/** Any origin will do for resolving a path. */
const SITE = 'http://site.invalid';

/** Follows redirects with GET, as a browser does after a form. Of a complete URL, only the path is used. */
async function followed(sandbox: Pick<Sandbox, 'request'>, path: string, init: RequestOptions) {
  for (let step = 0; step <= MOST_REDIRECTS; step++) {
    const response = await sandbox.request(path, init);
    const location = response.headers.find(([name]) => name === 'location')?.[1];
    if (location === undefined || response.status < 300 || response.status >= 400) return response;
    const { pathname, search } = new URL(location, SITE + path);
    path = pathname + search;
    if (response.status < 307) init = { headers: init.headers };
  }
}

async function requestFault(
  check: Check,
  sandbox: Pick<Sandbox, 'request'>,
  select: SelectElements,
): Promise<string | undefined> {
  const { path, follow, ...init } = typeof check.request === 'string' ? { path: check.request } : check.request!;
  const response = await (follow ? followed(sandbox, path, init) : sandbox.request(path, init));
  if (!response) return `${path} redirects without end.`;
  const { status, headers, body } = response;
  // An error page quotes the source, which could hold the very text that is looked for.
  if (check.status ? status !== check.status : status >= 400) return `${path} answered ${status}.`;
  const header = (name: string) => {
    const values = headers.filter(([key]) => key === name.toLowerCase()).map(([, value]) => value);
    return values.length ? values.join(', ') : undefined;
  };
  const headerFault = valuesFault('header', check.headers, header);
  if (headerFault) return headerFault;
  const text = new TextDecoder().decode(body);
  const type = /xml\b/.test(header('content-type') ?? '') ? 'text/xml' : 'text/html';
  if (check.element) return elementsFault(select(text, type, check.element), check);
  if (check.text !== undefined && !meets(text, check.text)) return `${path} answered with other text.`;
}

const result = (found?: string): CheckResult => (found ? { state: 'failed', found } : { state: 'passed' });
const couldNotRun = (error: unknown) => result(`The check could not run: ${(error as Error).message}`);

/** Runs a check that has a `request`, and never rejects. */
export const runRequestCheck = (
  check: Check,
  sandbox: Pick<Sandbox, 'request'>,
  select: SelectElements,
): Promise<CheckResult> => requestFault(check, sandbox, select).then(result, couldNotRun);

const pageOf = (path: string) => path.replace(/\/?([?#].*)?$/, '');

/** Never rejects. A check without a request looks at the preview, which must be showing `path`. */
export async function runCheck(
  check: Check,
  sandbox: Pick<Sandbox, 'request' | 'query'>,
  path: string,
  page: PageState | undefined,
  select: SelectElements,
): Promise<CheckResult> {
  if (check.request) return runRequestCheck(check, sandbox, select);
  try {
    if (!page?.status || page.loading) return { state: 'pending' };
    if (pageOf(page.path) !== pageOf(path)) return { state: 'elsewhere' };
    if (page.status >= 400) return result(`${path} answered ${page.status}.`);
    const elements = await sandbox.query(check.element!, Object.keys(check.styles ?? {}), { spaced: true });
    return result(elementsFault(elements, check));
  } catch (error) {
    return couldNotRun(error);
  }
}
