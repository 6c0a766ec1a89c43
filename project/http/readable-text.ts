// Turns JSON, feeds and other text into a page, because browsers download some kinds of text, and show XML in a frame
// without its tags. Lines are broken by CSS alone, so the page's text is still exactly the response's.
import { escapeHtml } from '../../protocol/text.ts';

const LONGEST_FORMATTED = 500_000;

const line = (depth: number) => `</span><span class="line" style="padding-left:${Math.max(0, depth) * 2}ch">`;

const token = (kind: string, text: string) => `<span class="${kind}">${escapeHtml(text)}</span>`;

function formatJson(text: string): string {
  let depth = 0;
  return text.replace(/("(?:[^"\\]|\\.)*")(\s*:)?|\[\]|\{\}|[[\]{},]|[^"[\]{},]+|"/g, (part, string, colon) => {
    if (string) return colon ? token('name key', part) : token('value', part);
    if (part === '[' || part === '{') return part + line(++depth);
    if (part === ']' || part === '}') return line(--depth) + part;
    return part === ',' ? part + line(depth) : escapeHtml(part);
  });
}

function formatXml(text: string): string {
  let depth = 0;
  let isLeaf = false;
  return text.replace(/<!\[CDATA\[[^]*?\]\]>|<!--[^]*?-->|<[^<>]*>|[^<]+|</g, (part) => {
    if (!/^<(?!!\[CDATA)./.test(part)) return escapeHtml(part);
    const wasLeaf = isLeaf;
    isLeaf = !/^<[/?!]|\/>$/.test(part);
    if (!part.startsWith('</')) return line(isLeaf ? depth++ : depth) + token('name', part);
    depth--;
    return (wasLeaf ? '' : line(depth)) + token('name', part);
  });
}

export const isReadableText = (type: string): boolean =>
  /^text\/(?!html|event-stream)|json|^application\/(?!xhtml)([\w.-]+\+)?xml/.test(type);

export const plainPage = (
  body: string,
): string => `<!doctype html><html lang="en"><head><meta charset="utf-8"><style data-orrery>
:root { color-scheme: light dark; background: Canvas; font: 14px/1.5 system-ui, sans-serif }
body { margin: 16px }
pre { margin: 0; font: 13px/1.55 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere }
.line { display: block; white-space: normal }
.name { color: light-dark(#1d4ed8, #93b8ff) }
.key { margin-right: 1ch }
.value { color: light-dark(#166534, #9fdcab) }
</style></head><body>${body}</body></html>`;

export function readableText(text: string, type: string): string {
  const format =
    text.length > LONGEST_FORMATTED
      ? undefined
      : type.includes('json')
        ? formatJson
        : type.includes('xml')
          ? formatXml
          : undefined;
  return plainPage(`<pre data-orrery>${format ? `<span class="line">${format(text)}</span>` : escapeHtml(text)}</pre>`);
}
