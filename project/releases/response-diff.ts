import { sha256 } from '@noble/hashes/sha2.js';
import { diffArrays } from 'diff';
import type { SandboxResponse } from '../../protocol/sandbox.ts';
import { toBase64Url } from '../base64.ts';
import { masked, type Run } from './mask-response.ts';

/** What one release answered. */
export interface Answer extends Run {
  response: SandboxResponse;
}

export interface DiffLine {
  /** `-` is only in the first answer and `+` only in the second. `…` stands for unchanged lines that are left out. */
  sign: '-' | '+' | ' ' | '…';
  text: string;
}

/** The parts of two responses that differ. There are none if the responses are the same. */
export type ResponseDiff = { part: 'Status' | 'Headers' | 'Body'; lines: DiffLine[] }[];

/** These only repeat what the body says, or tell the time. */
const IGNORED_HEADERS = ['content-length', 'etag', 'date', 'last-modified'];

const CONTEXT_LINES = 2;

/** Past this many changed lines the search for the shortest diff is too slow, and both texts are shown whole. */
const MOST_EDITS = 2000;

function headerLines({ response }: Answer, runs: Run[]): string[] {
  return response.headers
    .filter(([name]) => !IGNORED_HEADERS.includes(name))
    .map(([name, value]) => `${name}: ${masked(value, runs)}`)
    .sort();
}

/** Astro sends a page as one long line, so it is cut before each opening tag, and JSON before each key. */
function bodyLines({ response: { body, headers } }: Answer, runs: Run[]): string[] {
  let text: string;
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(body);
  } catch {
    return [`${body.length} bytes of binary data, with the checksum ${toBase64Url(sha256(body)).slice(0, 12)}`];
  }
  const isJson = headers.some(([name, value]) => name === 'content-type' && value.includes('json'));
  return text ? masked(text, runs).split(isJson ? /(?<=\n)|(?<=[,{[])(?=["{])/ : /(?<=\n)|(?=<[!a-zA-Z])/) : [];
}

/** White space at the end of a changed line may be the whole change, so it is made visible. */
function visible(line: string): string {
  const text = line.trimEnd();
  return text + line.slice(text.length).replace(/\r?\n/, '↵').replace(/\s/g, '·');
}

function diffLines(before: string[], after: string[]): DiffLine[] {
  const changes = diffArrays(before, after, { maxEditLength: MOST_EDITS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  if (!changes.some(({ added, removed }) => added || removed)) return [];
  return changes.flatMap(({ value, added, removed }, index): DiffLine[] => {
    if (added || removed) return value.map((line) => ({ sign: added ? '+' : '-', text: visible(line) }));
    const lines = value.map((line): DiffLine => ({ sign: ' ', text: line.trimEnd() }));
    const head = index === 0 ? 0 : CONTEXT_LINES;
    const tail = index === changes.length - 1 ? 0 : CONTEXT_LINES;
    if (lines.length <= head + tail + 1) return lines;
    return [...lines.slice(0, head), { sign: '…', text: '' }, ...lines.slice(lines.length - tail)];
  });
}

/** Compares status, headers and body, leaving out what `masked` does. */
export function diffResponses(before: Answer, after: Answer): ResponseDiff {
  const runs = [before, after];
  const parts: ResponseDiff = [
    { part: 'Status', lines: diffLines([`${before.response.status}`], [`${after.response.status}`]) },
    { part: 'Headers', lines: diffLines(headerLines(before, runs), headerLines(after, runs)) },
    { part: 'Body', lines: diffLines(bodyLines(before, runs), bodyLines(after, runs)) },
  ];
  return parts.filter(({ lines }) => lines.length);
}
