// How much of a built page is HTML, CSS and JavaScript. Inlined code also counts as part of the HTML.
import { gzipSync } from 'fflate';
import type { FileContent } from '../../protocol/files.ts';
import type { Weight } from '../../protocol/reports.ts';
import { asBytes } from './files/file-system.ts';

const INLINE_STYLE = /<style\b[^>]*>([^]*?)<\/style>/gi;
const INLINE_SCRIPT = /<script\b(?![^>]*\btype="(?!module|text\/javascript))[^>]*>([^]*?)<\/script>/gi;
const LINKED = /<(?:link|script)\b[^>]*?\b(?:href|src)="([^"?#]+\.(css|m?js))["?#]/gi;

export function weigh(content: FileContent): Weight {
  const bytes = asBytes(content);
  return { raw: bytes.length, gzip: bytes.length && gzipSync(bytes).length };
}

export const sum = (weights: Weight[]): Weight =>
  weights.reduce((a, b) => ({ raw: a.raw + b.raw, gzip: a.gzip + b.gzip }), { raw: 0, gzip: 0 });

export function inlineWeights(html: string): { css: Weight; js: Weight } {
  const inline = (pattern: RegExp) => weigh([...html.matchAll(pattern)].map(([, code]) => code).join(''));
  return { css: inline(INLINE_STYLE), js: inline(INLINE_SCRIPT) };
}

export const linkedUrls = (html: string, kind: 'css' | 'js'): string[] =>
  [...html.matchAll(LINKED)].flatMap(([, url, extension]) => ((extension === 'css') === (kind === 'css') ? url : []));
