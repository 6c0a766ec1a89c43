// Does in the live page what the reader did in the stored one.
import type { Sandbox } from '../../protocol/sandbox.ts';

export interface Click {
  x: number;
  y: number;
  /** What the reader typed after it, which is meant for the field that they clicked. A line break is Enter. */
  text: string;
}

/** An island does nothing until it has hydrated. Clicks wait this long for that, and are then made anyway. */
const HYDRATION_MS = 5000;

/**
 * Runs in the live page. It stops at a link or a form that is sent, since later clicks were not meant for the next page.
 * Its value is the address of a link to another site, if one was clicked.
 */
const clicking = (clicks: Click[]) => /* js */ `await (async (clicks) => {
  const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
  const deadline = Date.now() + ${HYDRATION_MS};
  let isSent = false;
  addEventListener('submit', () => (isSent = true), { capture: true, once: true });
  for (const { x, y, text } of clicks) {
    const find = (root) => {
      const found = root.elementFromPoint(x, y);
      return found?.shadowRoot && found.shadowRoot !== root ? (find(found.shadowRoot) ?? found) : found;
    };
    while (document.elementFromPoint(x, y)?.closest('astro-island[ssr]') && Date.now() < deadline) await pause();
    const target = find(document);
    if (!target || target.closest(':disabled')) continue;
    const link = target.closest('a[href]');
    if (/^https?:$/.test(link?.protocol) && link.origin !== location.origin) return link.href;

    const init = { bubbles: true, cancelable: true, composed: true, view: window, clientX: x, clientY: y, detail: 1 };
    const fire = (type) => target.dispatchEvent(new (type[0] === 'p' ? PointerEvent : MouseEvent)(type, init));
    const control =
      target.closest('a[href], button, input, select, textarea, summary, [tabindex], [contenteditable]') ??
      target.closest('label')?.control;
    ['pointerdown', 'mousedown'].forEach(fire);
    (control ?? window).focus({ preventScroll: true });
    ['pointerup', 'mouseup', 'click'].forEach(fire);
    const isOneLine = control instanceof HTMLInputElement;
    if (text) document.execCommand('insertText', false, isOneLine ? text.split('\\n')[0] : text);
    if (isOneLine && text.includes('\\n')) control.form?.requestSubmit();
    if (link || isSent) return;
    await pause();
  }
})(${JSON.stringify(clicks)})`;

/** Never rejects. If the page has gone meanwhile, there is nothing left to click. */
export async function repeatClicks(sandbox: Sandbox, clicks: Click[]): Promise<void> {
  const { value } = (await sandbox.evaluate(clicking(clicks), 'browser').catch(() => undefined)) ?? {};
  // The reader's click was in this window, so only this window may open a tab.
  if (value?.type === 'string' && /^https?:\/\//.test(value.text)) open(value.text, '_blank', 'noopener');
}
