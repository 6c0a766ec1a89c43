export class Emitter<Events> {
  #listeners: { [Type in keyof Events]?: Set<(detail: Events[Type]) => void> } = {};

  /** Returns a function that stops listening. */
  on<Type extends keyof Events>(type: Type, listener: (detail: Events[Type]) => void): () => void {
    const listeners = (this.#listeners[type] ??= new Set());
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  protected emit<Type extends keyof Events>(
    type: Type,
    ...[detail]: Events[Type] extends void ? [] : [Events[Type]]
  ): void {
    for (const listener of this.#listeners[type] ?? []) listener(detail as Events[Type]);
  }
}
