import type { Workspace } from '../../project/workspace.ts';

const LONGEST_MS = 2000;

/** Runs in the live page. The reader's own actions end the wait, since their effect must not stay hidden. */
const DRAWN = /* js */ `await new Promise((resolve) => {
  for (const type of ['scroll', 'pointerdown', 'keydown']) addEventListener(type, () => resolve(), { capture: true, once: true });
  const inView = [...document.images].filter((image) => image.checkVisibility() && image.getBoundingClientRect().top < innerHeight);
  Promise.allSettled([document.fonts.ready, ...inView.map((image) => image.decode())]).then(() => resolve());
})`;

/**
 * A page counts as loaded before its lazy images and its fonts have come. If the stored page has any, this waits for
 * those of the live page, so that they do not blink. An edit ends the wait.
 */
export async function untilDrawn(workspace: Workspace, storedHtml: string): Promise<void> {
  if (!/<img|font-face/.test(storedHtml)) return;
  let stopListening!: () => void;
  await new Promise((resolve) => {
    stopListening = workspace.on('files', () => workspace.changedBySandbox || resolve(undefined));
    setTimeout(resolve, LONGEST_MS);
    workspace.sandbox?.evaluate(DRAWN, 'browser').then(resolve, resolve);
  });
  stopListening();
}
