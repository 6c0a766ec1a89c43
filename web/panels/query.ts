import type { ReactiveControllerHost } from 'lit';

/** A question is asked again only after this pause, so that the preview gets the engine first while the user types. */
const SETTLE_MS = 250;

/** The latest answer to a question that is asked again whenever its inputs change. */
export class Query<Answer> {
  answer?: Answer;
  error?: string;
  #element: ReactiveControllerHost;
  #inputs?: unknown[];
  #timer?: ReturnType<typeof setTimeout>;

  constructor(element: ReactiveControllerHost) {
    this.#element = element;
  }

  /**
   * Asks again if an input has changed. A new `subject` clears the answer and asks at once. When only `others` change,
   * the old answer stays until the new one comes.
   */
  follow(subject: unknown, others: unknown[], ask: () => Promise<Answer> | undefined): void {
    const inputs = [subject, ...others];
    const before = this.#inputs;
    if (before && inputs.every((input, index) => input === before[index])) return;
    this.#inputs = inputs;
    if (subject !== before?.[0]) this.answer = this.error = undefined;
    const settle = (answer?: Answer, error?: string) => {
      if (this.#inputs !== inputs) return;
      Object.assign(this, { answer, error });
      this.#element.requestUpdate();
    };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => ask()?.then(settle, (error: Error) => settle(undefined, error.message)),
      this.answer === undefined && !this.error ? 0 : SETTLE_MS,
    );
  }
}
