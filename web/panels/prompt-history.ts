import { browserStore } from '../storage/web-storage.ts';

const KEY = 'orrery:repl-history:1';
const MOST_LINES = 100;
const LONGEST_KEPT = 5000;

function storedLines(): string[] {
  const stored = browserStore.get<unknown>(KEY);
  return Array.isArray(stored) ? stored.filter((line) => typeof line === 'string') : [];
}

/** What has been typed at the prompt, in any project. */
export class PromptHistory {
  #lines = storedLines();
  #position = this.#lines.length;
  #draft = '';

  add(line: string): void {
    if (line !== this.#lines.at(-1)) this.#lines = [...this.#lines.slice(1 - MOST_LINES), line];
    this.#position = this.#lines.length;
    browserStore.set(
      KEY,
      this.#lines.filter(({ length }) => length <= LONGEST_KEPT),
    );
  }

  /**
   * Moves one line back or forward. Stepping past the newest line brings back `typed`, the text that was being written.
   * Returns nothing at either end.
   */
  step(direction: -1 | 1, typed: string): string | undefined {
    const position = this.#position + direction;
    if (position < 0 || position > this.#lines.length) return undefined;
    if (this.#position === this.#lines.length) this.#draft = typed;
    this.#position = position;
    return this.#lines[position] ?? this.#draft;
  }
}
