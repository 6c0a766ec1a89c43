// What the preview and its frame need of each other. `FrameView` is the real view, and the unit tests hand in a fake.
import type { WireResponse } from '../../../protocol/engine.ts';
import type { HotMessage, HotUpdate } from '../../../protocol/hot.ts';
import type { PageRequest } from '../http-client.ts';
import type { HistoryEntry } from './session-history.ts';

/** What the preview asks of its frame. */
export interface PreviewView {
  /** The document in the frame. There is none if the frame has ended up on another origin. */
  readonly document: Document | undefined;
  readonly scroll: HistoryEntry['scroll'];
  /** Whether the frame still holds the page that attached itself most recently. */
  readonly holdsAttachedPage: boolean;
  /** Makes a response ready to be shown. With `keepFiles`, the files that the last page loaded are used again. */
  prepare(url: URL, response: WireResponse, keepFiles: boolean): Promise<WireResponse>;
  /** Starts loading a response that `prepare` returned. For a reload, the old page stays in view until it is ready. */
  show(url: URL, prepared: WireResponse, isReload: boolean): void;
  /** Resolves to the stylesheets that the open page has no element for, or to undefined if it must be loaded again. */
  applyHot(update: HotUpdate): Promise<string[] | undefined>;
  /** Puts back the styles that a hot update has removed and that this HTML still has. */
  restoreStyles(html: string): void;
  /** Hands an event to the page's `import.meta.hot.on`. */
  tellPage(message: HotMessage): void;
  /** Tries to turn the open page from one HTML text into another without loading it, and returns whether it did. */
  patch(before: string, after: string): boolean;
  /** Moves to a history entry that the open page made itself, without loading anything. */
  returnTo(entry: HistoryEntry): void;
  /** Stops covering the frame with the background colour of the page before. */
  showOwnBackground(): void;
  /** Sets up the way that pages get into the frame again, after a page failed to get there. */
  reconnect(): void;
}

/** What the frame holds at its `load` event. */
export interface FrameLoad {
  /**
   * - `delivered`: the page that was last sent to the frame.
   * - `earlier`: the page before it, which finished loading while the new one was on its way.
   * - `lost`: something else, because the service worker did not deliver the page.
   */
  page: 'delivered' | 'earlier' | 'lost';
  /** The frame's URL, if it holds a page of this origin that did not attach itself, and so is not the project's. */
  strayUrl?: URL;
}

/** What the frame tells the preview, or asks of it. */
export interface ViewListener {
  /** The referrer that the arriving page should see. */
  referrer(): string;
  /** A page has handed over its window, before any of its own scripts has run. */
  attached(url: URL): void;
  /** The page's HTML has been parsed. Its images may still be loading. */
  parsed(): void;
  loaded(load: FrameLoad): void;
  /** The page is about to scroll to a fragment. */
  willJump(): void;
  /** The page has a new URL or history state without having been loaded again. */
  moved(isOtherPath: boolean): void;
  /** The page has followed a link, sent a form or assigned to `location`. */
  navigate(request: PageRequest, isReplacement?: boolean): void;
  /** The page wants to move through the history. A `delta` of 0 is a reload. */
  traverse(delta: number): void;
}
