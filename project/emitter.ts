type Listener<Detail> = (detail: Detail) => void;

/** The base of every object that others listen to. `Events` maps each event's name to the type of its detail. */
export class Emitter<Events> {
  readonly #listeners = new Map<keyof Events, Set<Listener<never>>>();

  /** Returns a function that stops listening. */
  on<Type extends keyof Events>(type: Type, listener: Listener<Events[Type]>): () => void {
    const listeners = this.#listeners.get(type) ?? new Set();
    this.#listeners.set(type, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  /** As with a DOM event, a listener that is added or removed during the event is not called for it. */
  protected emit<Type extends keyof Events>(
    type: Type,
    ...[detail]: Events[Type] extends void ? [] : [Events[Type]]
  ): void {
    const listeners = this.#listeners.get(type) ?? new Set();
    for (const listener of [...listeners]) if (listeners.has(listener)) listener(detail as never);
  }
}
