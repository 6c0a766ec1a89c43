import type { Surroundings } from './surroundings.ts';

/**
 * What an engine keeps from one site to the next, such as its installed packages, and drops when it is closed.
 * `memory.of(createThing)` calls `createThing` the first time, and gives the same value from then on.
 */
export class Memory {
  #surroundings: Surroundings;
  #values = new Map<unknown, unknown>();

  constructor(surroundings: Surroundings) {
    this.#surroundings = surroundings;
  }

  of<Value>(create: (surroundings: Surroundings) => Value): Value {
    if (!this.#values.has(create)) this.#values.set(create, create(this.#surroundings));
    return this.#values.get(create) as Value;
  }

  clear(): void {
    this.#values.clear();
  }
}
