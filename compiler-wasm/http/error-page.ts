import type { Problem } from '../../protocol/reports.ts';

const escape = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** For a client that is not the preview, which draws the problem itself. */
export function errorPage({ title = 'Error', message, location, frame, hint }: Problem): Response {
  const where = location && [location.file, location.line, location.column].filter(Boolean).join(':');
  const text = [`${title}: ${message}`, where, frame, hint].filter(Boolean).join('\n\n');
  const html = `<!doctype html><meta charset="utf-8"><meta name="color-scheme" content="light dark"><title>${escape(title)}</title><pre data-orrery>${escape(text)}</pre>`;
  return new Response(html, { status: 500, headers: { 'content-type': 'text/html' } });
}
