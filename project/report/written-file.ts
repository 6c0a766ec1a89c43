// One file of a bug report, as a Markdown code block. Words after the block's language record what Markdown or an issue
// tracker would lose, so that reading the block gives the file back exactly.
import type { FileContent } from '../../protocol/files.ts';
import { fromBase64, toBase64 } from '../base64.ts';
import { codeBlock, inlineCode } from './markdown.ts';

/** Control characters other than tab and line feed, halves of surrogate pairs, and other characters that get lost. */
const FRAGILE = /[^\P{Cc}\t\n]|[\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;

const escapeUnit = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Writes the fragile characters, and those that `special` matches, as `\uXXXX`. */
export const escapeText = (text: string, special: RegExp): string =>
  text.replace(special, escapeUnit).replace(FRAGILE, escapeUnit);

const unescapeText = (text: string) =>
  text.replace(/\\u([\da-f]{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));

function encode(content: FileContent): { text: string; flags: string[] } {
  if (typeof content !== 'string')
    return { text: toBase64(content).replace(/.{120}(?=.)/g, '$&\n'), flags: ['base64'] };
  const flags = [];
  let text = content;
  if (text.includes('\r\n') && !/(?<!\r)\n/.test(text)) {
    flags.push('crlf');
    text = text.replaceAll('\r\n', '\n');
  }
  if (text.endsWith('\n')) text = text.slice(0, -1);
  else flags.push('no-final-newline');
  if (text.search(FRAGILE) >= 0) {
    flags.push('escaped');
    text = escapeText(text, /\\(?=u)/g);
  }
  return { text, flags };
}

/** The name is written twice, because GitHub shows nothing of a block's first line. */
export function writeFile(path: string, content: FileContent): string {
  const { text, flags } = encode(content);
  const language = (typeof content === 'string' && /\.([a-z\d]+)$/i.exec(path)?.[1]) || 'text';
  const info = [language, `file="${escapeText(path, /["`&]/g)}"`, ...flags].join(' ');
  return `${inlineCode(path)}\n\n${codeBlock(info, text)}`;
}

/** Takes what follows a block's language, and its text. Returns nothing for a block that is not a file. */
export function readFile(meta: string, text: string): [path: string, content: FileContent] | undefined {
  const [, name, rest] = /^file="([^"]*)"(.*)$/.exec(meta) ?? [];
  if (name === undefined) return;
  const path = unescapeText(name);
  const flags = rest.split(' ');
  if (flags.includes('base64')) {
    const bytes = fromBase64(text);
    if (!bytes) throw new Error(`${path} is damaged in this bug report: it is not base64.`);
    return [path, bytes];
  }
  let content = flags.includes('escaped') ? unescapeText(text) : text;
  if (!flags.includes('no-final-newline')) content += '\n';
  return [path, flags.includes('crlf') ? content.replaceAll('\n', '\r\n') : content];
}
