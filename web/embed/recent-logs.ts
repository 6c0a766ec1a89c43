import type { LogEntry } from '../../protocol/reports.ts';
import { BoundedList } from '../panels/bounded-list.ts';

export type CountedLog = LogEntry & { times: number };

const identity = ({ side, level, values, location }: LogEntry) => JSON.stringify([side, level, values, location]);

/**
 * What the latest version of the code has logged. Each keystroke runs the page again, so keeping more would bury the
 * answer under copies of it.
 */
export class RecentLogs extends BoundedList<CountedLog> {
  /** The code has been edited since these were logged. They stay until something new is. */
  isStale = false;

  constructor() {
    super({ count: 200, size: 1024 * 1024 });
  }

  record(entries: LogEntry[]): void {
    if (this.isStale) this.clear();
    this.isStale = false;
    for (const entry of entries) {
      const last = this.items.at(-1);
      if (last && identity(last) === identity(entry)) last.times++;
      else this.add({ ...entry, times: 1 });
    }
  }
}
