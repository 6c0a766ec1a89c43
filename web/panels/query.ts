import type { ReactiveControllerHost } from 'lit';

/** Typing goes to the preview first. */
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

  /** A new `subject` forgets the answer and asks at once. Other inputs leave it until the next one comes. */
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
