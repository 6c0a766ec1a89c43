import type { Problem } from '../../../protocol/reports.ts';
import { escapeHtml, locationText } from '../../../protocol/text.ts';

/** Renders a problem as a page, for clients other than the preview. The preview displays problems itself. */
export function errorPage({ title = 'Error', message, location, frame, hint }: Problem): Response {
  const where = location && locationText(location);
  const text = [`${title}: ${message}`, where, frame, hint].filter(Boolean).join('\n\n');
  const html = `<!doctype html><meta charset="utf-8"><meta name="color-scheme" content="light dark"><title>${escapeHtml(title)}</title><pre data-orrery>${escapeHtml(text)}</pre>`;
  return new Response(html, { status: 500, headers: { 'content-type': 'text/html' } });
}
