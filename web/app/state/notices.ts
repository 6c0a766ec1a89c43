import { Emitter } from '../../../project/emitter.ts';

export interface NoticeAction {
  label: string;
  run(): unknown;
}

export interface Notice {
  kind: 'info' | 'warning' | 'error';
  text: string;
  action?: NoticeAction;
  otherAction?: NoticeAction;
  /** Keeps an `info` notice until it is dismissed. */
  stays?: boolean;
  /** A notice replaces an earlier one on the same topic. The default is its text. */
  topic?: string;
}

const MOST_SHOWN = 4;
const MOST_NOTES = 6;
const INFO_MS = 4000;
/** A notice with a button stays longer, so that the user has time to reach the button. */
const INFO_WITH_ACTION_MS = 20_000;

class Notices extends Emitter<{ change: void }> {
  list: Notice[] = [];

  /** Warnings and errors stay until they are dismissed. */
  show(shown: Notice): void {
    const notice = { ...shown, topic: shown.topic ?? shown.text };
    this.list = [...this.list.filter(({ topic }) => topic !== notice.topic), notice].slice(-MOST_SHOWN);
    this.emit('change');
    if (notice.kind === 'info' && !notice.stays) {
      setTimeout(() => this.dismiss((other) => other === notice), notice.action ? INFO_WITH_ACTION_MS : INFO_MS);
    }
  }

  dismiss(which: (notice: Notice) => boolean): void {
    this.list = this.list.filter((notice) => !which(notice));
    this.emit('change');
  }
}

export const notices = new Notices();

/** Errors that already have a notice of their own. */
export const announced = new WeakSet<Error>();

export function showError(error: unknown): void {
  if (!announced.has(error as Error)) notices.show({ kind: 'error', text: (error as Error).message ?? String(error) });
}

/** Tells the user what was left out of a project, or converted, on its way in. */
export function showNotes(notes: string[]): void {
  const more = notes.length > MOST_NOTES ? [`…and ${notes.length - MOST_NOTES} more.`] : [];
  const text = [...notes.slice(0, MOST_NOTES), ...more].join('\n');
  if (text) notices.show({ kind: 'warning', text, topic: 'project:import' });
}

/** Does what the user asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    showError(error);
  }
}
