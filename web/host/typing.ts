/** How long after an edit the next one may still come. One edit alone is more often a paste or a program's. */
export const PAUSE_MS = { single: 700, typing: 1200 };

/** Tells from the rhythm of edits whether someone is still typing. */
export class Typing {
  isActive = false;
  #timer?: ReturnType<typeof setTimeout>;
  #atPause?: () => void;
  #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  noteEdit(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#pause(), this.isActive ? PAUSE_MS.typing : PAUSE_MS.single);
    this.isActive = true;
    this.#onChange();
  }

  /** Runs `work` at the next pause, in place of any that was put off before. */
  putOff(work: () => void): void {
    this.#atPause = work;
  }

  #pause(): void {
    this.isActive = false;
    this.#onChange();
    this.#atPause?.();
    this.#atPause = undefined;
  }
}
