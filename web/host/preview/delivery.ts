import type { WireResponse } from '../../../protocol/engine.ts';
import type { PageWindow } from './capture-navigation.ts';

/** A way to get a page, and what it loads, into the frame. */
export interface Delivery {
  /** True while the frame holds a blank page that only leads to the next one. */
  readonly isBetweenPages: boolean;
  /** Makes a response ready to be shown. With `keepFiles`, what the last page loaded is still good. */
  prepare(url: URL, response: WireResponse, keepFiles: boolean): Promise<WireResponse>;
  /** The old page must not leave the frame before `hidden` has resolved. */
  show(url: URL, response: WireResponse, hidden?: Promise<void>): Promise<void> | void;
  /** Runs before any of a page's own scripts. */
  attach(page: PageWindow): void;
}
