/**
 * What features keep on an owner, an engine or a site, for as long as that owner lasts.
 * `memory.of(createThing)` calls `createThing` with the owner the first time, and gives the same value from then on.
 */
export class Memory<Owner> {
  #owner: Owner;
  #values = new Map<unknown, unknown>();

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  of<Value>(create: (owner: Owner) => Value): Value {
    if (!this.#values.has(create)) this.#values.set(create, create(this.#owner));
    return this.#values.get(create) as Value;
  }

  clear(): void {
    this.#values.clear();
  }
}
