import type { Extension } from '@codemirror/state';
import { tooltips } from '@codemirror/view';

/** The part of the window that an on-screen keyboard leaves free. */
function tooltipSpace() {
  const { offsetTop = 0, height = innerHeight } = visualViewport ?? {};
  return { top: 0, left: 4, right: document.documentElement.clientWidth - 4, bottom: offsetTop + height };
}

/**
 * Holds an editor's tooltips in the browser's top layer. Inside the editor, the next pane would cover them and an
 * embed's edge would cut them off.
 */
export class TooltipLayer {
  readonly dom = Object.assign(document.createElement('div'), { popover: 'manual' });
  readonly extension: Extension = tooltips({ parent: this.dom, tooltipSpace });

  constructor() {
    this.dom.style.cssText =
      'position:fixed;inset:0 0 auto;width:auto;height:0;margin:0;padding:0;border:0;overflow:visible';
  }

  /** An element leaves the top layer whenever it is moved in the document. */
  raise(): void {
    this.dom.togglePopover?.(true);
  }
}
