// Tells what a pasted text holds. It brings a Markdown parser, so load it with `import()`.
import { typedAddress, type GitHubAddress } from '../github/address.ts';
import { inspectBugReport, type ReadReport } from '../report/read-report.ts';
import { MOST_CHARACTERS, splitText, type Split } from './split-text.ts';

export type Pasted =
  | ({ kind: 'report' } & ReadReport)
  | ({ kind: 'files' } & Split)
  | { kind: 'github'; address: GitHubAddress }
  /** `address` is the query or the fragment of an address of the app. */
  | { kind: 'link'; address: string };

const URLS = /https?:\/\/[^\s<>"'`]+/g;

/** Reads one address. An Orrery link counts whichever site made it, since all that matters is after its path. */
function readAddress(text: string): Pasted | undefined {
  const fragment = /^(?:[^#]*#)?(\d+\.[\w-]{8}.*)/.exec(text)?.[1];
  if (fragment && (text.includes('#') || !text.includes('/'))) return { kind: 'link', address: `#${fragment}` };
  const query = new URLSearchParams(/\?[^#]*/.exec(text)?.[0]);
  const key = ['example', 'project', 'github', 'gist'].find((key) => query.get(key));
  const address = text.includes('?github=') ? undefined : typedAddress(text);
  if (address) return { kind: 'github', address };
  if (key) return { kind: 'link', address: `?${new URLSearchParams({ [key]: query.get(key)! })}` };
}

/** Finds a bug report, or files that are written out. Throws an error for the user if they are damaged. */
export function readWrittenOut(text: string): Extract<Pasted, { kind: 'report' | 'files' }> | undefined {
  const report = inspectBugReport(text);
  if (report) return { kind: 'report', ...report };
  const split = splitText(text);
  return split && { kind: 'files', ...split };
}

/** Returns nothing if the text holds nothing to open. Throws an error for the user if it holds something damaged. */
export function readPasted(input: string): Pasted | undefined {
  const written = readWrittenOut(input);
  if (written) return written;

  const text = input.trim();
  // Mail wraps a long link over several lines.
  const isWrappedLink = /^[^\s#]*#\d+\.[\w\s-]+$/.test(text) && !/\w +\w/.test(text);
  const alone = isWrappedLink || !/\s/.test(text) ? text.replace(/\s/g, '') : undefined;
  const whole = alone && !/^[<[(]/.test(alone) ? readAddress(alone) : undefined;
  if (whole) return whole;
  if (text.length > MOST_CHARACTERS) {
    const most = MOST_CHARACTERS.toLocaleString('en');
    throw new RangeError(`This text is over the limit of ${most} characters. Paste it in parts, or import the files.`);
  }

  let failure: unknown;
  for (const [url] of text.matchAll(URLS)) {
    try {
      const found = readAddress(url.split('](')[0].replace(/[.,;:!?)\]]{1,9}$/, ''));
      if (found) return found;
    } catch (error) {
      failure ??= error;
    }
  }
  if (failure) throw failure;
}
