import type { Problem } from '../../protocol/reports.ts';

const TICK_MS = 500;
const SILENT_TICKS = 12;

export const NOT_RESPONDING: Problem = {
  severity: 'error',
  title: 'Not responding',
  message: 'The preview has stopped responding. A script may be in an endless loop, or may have used up its memory.',
  hint: 'Your next edit starts it again.',
  retry: true,
};

/**
 * Pings the host frame, and reports when it stops or starts answering. It does not restart the frame, which may only be
 * waiting at a breakpoint or an `alert`. Returns a function that stops watching.
 */
export function watchForHang(ping: () => Promise<unknown>, onChange: (isHung: boolean) => void): () => void {
  let silence = 0;
  const timer = setInterval(() => {
    if (++silence === SILENT_TICKS) onChange(true);
    if (silence > 1) return;
    void ping().then(() => {
      if (silence >= SILENT_TICKS) onChange(false);
      silence = 0;
    });
  }, TICK_MS);
  return () => clearInterval(timer);
}

/**
 * The notice for a hung frame. The owner's page draws it, because the frame cannot draw anything. It has no height of
 * its own, so it does not move the layout.
 */
export function hangNotice(restart: () => void): HTMLElement {
  const notice = document.createElement('div');
  notice.dataset.orrery = '';
  notice.style.cssText = 'position:relative;height:0;z-index:1';
  const box = notice.appendChild(document.createElement('div'));
  box.role = 'alert';
  box.style.cssText =
    'padding:12px 16px;border-bottom:2px solid #b3261e;background:#fdeceb;color:#4a100c;font:14px/1.5 system-ui,sans-serif';
  box.append(
    `${NOT_RESPONDING.message} ${NOT_RESPONDING.hint} `,
    Object.assign(document.createElement('button'), { textContent: 'Restart now', onclick: restart }),
  );
  return notice;
}
