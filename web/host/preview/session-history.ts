export interface HistoryEntry {
  url: URL;
  state: unknown;
  /** Entries that one page made, by `pushState` or a fragment, share this. Moving among them loads nothing. */
  page: object;
  scroll?: [x: number, y: number];
}

/** The preview's own history. A frame's real one is joined to the tab's, and would fill the browser's Back button. */
export class SessionHistory {
  #entries: HistoryEntry[] = [];
  #index = -1;

  get length(): number {
    return this.#entries.length;
  }

  get current(): HistoryEntry | undefined {
    return this.#entries[this.#index];
  }

  at = (delta: number): HistoryEntry | undefined => this.#entries[this.#index + delta];

  push(entry: HistoryEntry): void {
    this.#entries.splice(++this.#index, Infinity, entry);
  }

  moveTo(entry: HistoryEntry): void {
    if (this.#entries.includes(entry)) this.#index = this.#entries.indexOf(entry);
    else this.push(entry);
  }
}
