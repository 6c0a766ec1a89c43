/** The newest items, within a count and a total size. */
export class BoundedList<Item> {
  /** Oldest first. Replaced on every change, so that comparing references is enough. */
  items: readonly Item[] = [];
  /** How many items have been dropped to make room. */
  dropped = 0;
  #sizes: number[] = [];
  #size = 0;
  #limits: { count: number; size: number };

  constructor(limits: { count: number; size: number }) {
    this.#limits = limits;
  }

  add(item: Item): void {
    const size = JSON.stringify(item).length;
    this.#sizes.push(size);
    this.#size += size;
    let excess = 0;
    for (
      ;
      this.#sizes.length > this.#limits.count || (this.#size > this.#limits.size && this.#sizes.length > 1);
      excess++
    )
      this.#size -= this.#sizes.shift()!;
    this.dropped += excess;
    this.items = [...this.items.slice(excess), item];
  }

  remove(item: Item): void {
    const index = this.items.indexOf(item);
    if (index < 0) return;
    this.#size -= this.#sizes.splice(index, 1)[0];
    this.items = this.items.filter((_, at) => at !== index);
  }

  clear(): void {
    this.items = [];
    this.#sizes = [];
    this.#size = this.dropped = 0;
  }
}
