// Turns the site's response into one that the preview frame can show.
import { joinBytes } from '../../../protocol/body-port.ts';
import type { WireResponse } from '../../../protocol/engine.ts';
import { escapeHtml } from '../../../protocol/text.ts';
import { headerOf, redirectOf } from '../response-headers.ts';
import { isReadableText, plainPage, readableText } from '../../../project/http/readable-text.ts';

/** The name, on the host frame's window, of the function that a page calls before any script of its own runs. */
export const ATTACH = '__orreryAttach';

const ATTACH_SCRIPT = `<script data-orrery>document.currentScript.remove();parent.${ATTACH}?.(window)</script>`;

/** What may come before a page's first real content. A script before the doctype would switch on quirks mode. */
const PREAMBLE =
  /^(?:\xEF\xBB\xBF)?(?:\s|<!--[^]*?-->|<!doctype[^>]*>|<html(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?>|<head(?:\s[^>]*)?>)*/i;

/**
 * These headers are dropped, because they would keep the page out of a frame, keep the attach script from running, or
 * no longer describe the body.
 */
const DROPPED_HEADERS =
  /^(x-frame-options|content-security-policy|content-length|content-encoding|content-type|location|cross-origin-embedder-policy)$/;

const encoder = new TextEncoder();

export const isHtml = (response: WireResponse): boolean =>
  /^text\/html/i.test(headerOf(response, 'content-type') ?? '');

/** Whether a browser would leave its current page for this response. It would not for a download, a 204 or a 205. */
export function leavesPage(response: WireResponse): boolean {
  const type = headerOf(response, 'content-type') ?? 'text/plain';
  const isShown =
    /^(text|image|audio|video)\/|html|xml|json|pdf/.test(type) &&
    !/^attachment/i.test(headerOf(response, 'content-disposition') ?? '');
  return isShown && response.status !== 204 && response.status !== 205;
}

function asHtml(response: WireResponse): Uint8Array | undefined {
  const target = redirectOf(response);
  if (target) {
    const link = /^https?:/i.test(target)
      ? `<a href="${escapeHtml(target)}" target="_blank" rel="noopener">${escapeHtml(target)}</a>`
      : escapeHtml(target);
    return encoder.encode(plainPage(`<p data-orrery>This page redirects to another site: ${link}</p>`));
  }
  if (isHtml(response)) return response.body;
  const type = headerOf(response, 'content-type') ?? 'text/plain';
  if (!response.rest && isReadableText(type) && leavesPage(response))
    return encoder.encode(readableText(new TextDecoder().decode(response.body), type));
}

export function pageResponse(response: WireResponse): WireResponse {
  const html = asHtml(response);
  if (!html) return response;
  // Each byte becomes one character, so that an offset in the text is also an offset in the bytes.
  const at = PREAMBLE.exec(String.fromCharCode(...html.subarray(0, 4096)))![0].length;
  const charset =
    (isHtml(response) && /charset=[\w-]+/i.exec(headerOf(response, 'content-type')!)?.[0]) || 'charset=utf-8';
  return {
    // A browser shows its own page for some error statuses with little in the body.
    status: 200,
    headers: [
      ...response.headers.filter(([name]) => !DROPPED_HEADERS.test(name)),
      ['content-type', `text/html; ${charset}`],
    ],
    body: joinBytes([html.subarray(0, at), encoder.encode(ATTACH_SCRIPT), html.subarray(at)]),
    rest: response.rest,
  };
}
