import type { ReactiveController, ReactiveElement } from 'lit';

/** Adds listeners to a source, and returns the functions that remove them. */
type Listen<Source> = (source: Source) => (() => void)[];

/**
 * Keeps an element listening to a source for as long as the element is in the document. `source` is read again before
 * each render, and the listeners move over when it gives another object.
 */
export class Subscription<Source> implements ReactiveController {
  readonly #element: ReactiveElement;
  readonly #source: () => Source | undefined;
  readonly #listen: Listen<Source>;
  #followed?: Source;
  #stops: (() => void)[] = [];

  constructor(element: ReactiveElement, source: () => Source | undefined, listen: Listen<Source>) {
    this.#element = element;
    this.#source = source;
    this.#listen = listen;
    element.addController(this);
  }

  hostConnected(): void {
    this.#follow(this.#source());
    // The source may have changed while the element was out of the document.
    this.#element.requestUpdate();
  }

  hostUpdate(): void {
    if (this.#element.isConnected) this.#follow(this.#source());
  }

  hostDisconnected(): void {
    this.#follow(undefined);
  }

  #follow(source: Source | undefined): void {
    if (source === this.#followed) return;
    for (const stop of this.#stops) stop();
    this.#followed = source;
    this.#stops = source ? this.#listen(source) : [];
  }
}

interface Changing {
  on(type: 'change', listener: () => void): () => void;
}

/** Calls `listener` whenever an element's source fires `change`. */
export function followChanges(
  element: ReactiveElement,
  source: () => Changing | undefined,
  listener: () => void,
): void {
  new Subscription(element, source, (changing) => [changing.on('change', listener)]);
}

export const renderOnChange = (element: ReactiveElement, source: () => Changing | undefined): void =>
  followChanges(element, source, () => element.requestUpdate());
