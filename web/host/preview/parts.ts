import type { Staleness } from '../../../protocol/engine.ts';
import type { PageState } from '../../../protocol/reports.ts';
import type { HttpClient } from '../http-client.ts';
import type { Notices } from '../notices.ts';
import type { Typing } from '../typing.ts';
import type { SessionHistory } from './session-history.ts';
import type { PreviewView, ViewListener } from './view.ts';

/** What the preview needs of the host frame. The unit tests hand in fakes. */
export interface PreviewParts {
  createView(listener: ViewListener, history: SessionHistory): PreviewView;
  fetchPage: HttpClient['fetchPage'];
  notices: Pick<Notices, 'set' | 'add' | 'hold'>;
  typing: Pick<Typing, 'isActive' | 'putOff'>;
  /** Has the engine act on the edits so far, and says what they have made out of date. */
  applyEdits(): Promise<Staleness>;
  /** Tells the engine that a new page is about to load all of its files. */
  startPage(): void;
  /** Tells the owner's page what the preview shows. */
  announce(state: PageState): void;
}
