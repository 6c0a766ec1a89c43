import type { Staleness, WireResponse } from '../../../protocol/engine.ts';
import { isHtml } from './page-response.ts';

const textOf = ({ body }: WireResponse) => new TextDecoder().decode(body);

/** What the next render must check after a hot update. */
export interface Followed {
  /** The stylesheets that the page had no element for. They are usually another page's. */
  unplaced: string[];
  isIncomplete: boolean;
}

/** What is known about the response that was last put into the frame. */
export class ShownPage {
  /** What the server last sent for the page. After a hot update, that is newer than what the frame was loaded from. */
  html = '';
  /** The status of the latest answer, which may be a failure that has left the page in the frame. */
  status = 0;
  /** The status that the page came with. */
  readonly firstStatus: number = 0;
  /** Whether it was a page that worked. */
  readonly isGood: boolean = false;
  /** The HTML that the frame holds, if it can be patched. It cannot after an error or a client-side navigation. */
  patchable?: string;
  /** What edits have made out of date since. This adds up until a newer response is shown. */
  readonly stale = { server: false, assets: false };
  /** Whether hot updates have replaced files that the page first loaded, so that the next page must not reuse them. */
  hasNewFiles = false;
  /** The hot updates since the page was last rendered. */
  readonly followed: Followed[] = [];

  constructor(response?: WireResponse, prepared?: WireResponse) {
    if (!response || !prepared) return;
    this.noteRender(response);
    this.firstStatus = response.status;
    this.isGood = !response.problem && response.status < 500;
    if (isHtml(prepared) && !prepared.rest && !prepared.problem) this.patchable = textOf(prepared);
  }

  get keepsFiles(): boolean {
    return !this.stale.assets && !this.hasNewFiles;
  }

  get isStale(): boolean {
    return this.stale.server || this.stale.assets;
  }

  noteRender(response: WireResponse): void {
    this.html = textOf(response);
    this.status = response.status;
  }

  /** Notes edits that the page has not followed. A hot update that is given here is one that it has missed. */
  outdate({ server, assets, hot }: Staleness): void {
    this.stale.server ||= server || !!hot;
    this.stale.assets ||= assets || !!hot?.hasNewFiles;
  }
}
