// Reads a page's stack traces. A script may appear in them under its own URL, a blob's URL, or the URL of the page.
import type { BrowserFrame } from '../../../protocol/engine.ts';
import { localDeployment, toProjectUrl } from '../addresses.ts';

const FRAME = /(?:^|[\s(@])((?:blob:)?https?:\/\/\S+?|<anonymous>):(\d+):(\d+)\)?$/gm;
const MOST_FRAMES = 10;

/** What is known of a page's inline scripts when a trace is taken. */
export interface InlineScripts {
  /** The text that was parsed, if the page came through the service worker. Lines are then counted in that. */
  html?: string;
  /** Without `html`, lines are counted from the start of the script itself, which is one of these texts. */
  candidates: string[];
}

function offsetOf(text: string, line: number, column: number): number | undefined {
  const lines = text.split('\n', line);
  if (lines.length < line || lines[line - 1].length < column) return undefined;
  return lines.slice(0, -1).reduce((sum, { length }) => sum + length + 1, column - 1);
}

function inlineFrame({ html, candidates }: InlineScripts, line: number, column: number): BrowserFrame | undefined {
  const at = html && offsetOf(html, line, column);
  if (at) {
    const opening = /^<script\b(?:"[^"]*"|'[^']*'|[^>"'])*>/;
    const from = html.lastIndexOf('<script', at);
    const start = from + (opening.exec(html.slice(from))?.[0].length ?? 0);
    const end = html.indexOf('</script', start);
    return from >= 0 && start <= at && at < end ? { script: html.slice(start, end), offset: at - start } : undefined;
  }
  const fitting = candidates.flatMap((script) => {
    const offset = offsetOf(script, line, column);
    const isInsideWord = offset && /^[\w$]{2}/.test(script.slice(offset - 1));
    return offset === undefined || isInsideWord || /\s/.test(script[offset]) ? [] : { script, offset };
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** A script that was handed to the page as a blob ends with its true URL. */
async function trueUrl(address: string): Promise<string | undefined> {
  if (!address.startsWith('blob:')) return address;
  const code = await fetch(address).then((response) => response.text(), String);
  return /\/\/# sourceURL=(\S+)$/.exec(code.slice(-2000))?.[1];
}

/** `pages` are the URLs that a stack trace may give for the page's inline scripts. */
export async function stackFrames(stack: string, pages: string[], inline: InlineScripts): Promise<BrowserFrame[]> {
  const frames: BrowserFrame[] = [];
  for (const [, address, ...numbers] of [...stack.matchAll(FRAME)].slice(0, MOST_FRAMES)) {
    const [line, column] = numbers.map(Number);
    const url = await trueUrl(address);
    if (!url || url.startsWith(`${localDeployment}__orrery/assets/`)) continue;
    if (url === '<anonymous>' ? !inline.html : pages.includes(url.split('#')[0])) {
      const frame = inlineFrame(inline, line, column);
      if (frame) frames.push(frame);
    } else if (url.startsWith(location.origin)) frames.push({ url: toProjectUrl(url).href, line, column });
  }
  return frames;
}
