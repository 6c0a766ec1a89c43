// Does in the live page what the reader did in the stored one.
import type { Sandbox } from '../../protocol/sandbox.ts';

export interface Click {
  x: number;
  y: number;
  /** What the reader has typed since, which is meant for the field that they clicked. */
  text: string;
}

/** An island does nothing until it has hydrated. A click waits this long for that, and is then made anyway. */
const HYDRATION_MS = 5000;

/** Runs in the live page. Its value is the address of a link to another site, if that is what was clicked. */
const clickAt = (click: Click) => /* js */ `await (async ({ x, y, text }) => {
  const find = (root) => {
    const found = root.elementFromPoint(x, y);
    return found?.shadowRoot && found.shadowRoot !== root ? (find(found.shadowRoot) ?? found) : found;
  };
  const deadline = Date.now() + ${HYDRATION_MS};
  while (document.elementFromPoint(x, y)?.closest('astro-island[ssr]') && Date.now() < deadline) {
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  const target = find(document);
  if (!target || target.closest(':disabled')) return;
  const link = target.closest('a[href]');
  if (/^https?:$/.test(link?.protocol) && link.origin !== location.origin) return link.href;
  const init = { bubbles: true, cancelable: true, composed: true, view: window, clientX: x, clientY: y, detail: 1 };
  const fire = (type) => target.dispatchEvent(new (type[0] === 'p' ? PointerEvent : MouseEvent)(type, init));
  ['pointerdown', 'mousedown'].forEach(fire);
  const control = target.closest('a[href], button, input, select, textarea, summary, [tabindex], [contenteditable]');
  (control ?? window).focus({ preventScroll: true });
  ['pointerup', 'mouseup', 'click'].forEach(fire);
  if (text) document.execCommand('insertText', false, text);
})(${JSON.stringify(click)})`;

/** Never rejects. If the page has gone meanwhile, there is nothing left to click. */
export async function repeatClick(sandbox: Sandbox, click: Click): Promise<void> {
  const { value } = (await sandbox.evaluate(clickAt(click), 'browser').catch(() => undefined)) ?? {};
  // The reader's click was in this window, so only this window may open a tab.
  if (value?.type === 'string' && /^https?:\/\//.test(value.text)) open(value.text, '_blank', 'noopener');
}
