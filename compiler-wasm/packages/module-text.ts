// Pieces of the modules that are generated around packages.
const quote = JSON.stringify;

/** Namespace imports, each made once. */
export class Imports {
  #names = new Map<string, string>();

  /** Returns the namespace's local name. */
  add(specifier: string): string {
    if (!this.#names.has(specifier)) this.#names.set(specifier, `__imported${this.#names.size}`);
    return this.#names.get(specifier)!;
  }

  toString(): string {
    return [...this.#names].map(([specifier, name]) => `import * as ${name} from ${quote(specifier)};`).join(' ');
  }
}

/** Returns code that exports these properties of `object`, even if their names are not valid identifiers. */
export const exportsFrom = (object: string, names: string[]): string =>
  [...new Set(names)]
    .map(
      (name, index) =>
        `const __export${index} = ${object}?.[${quote(name)}]; export { __export${index} as ${/^[a-z_$][\w$]*$/i.test(name) ? name : quote(name)} };`,
    )
    .join(' ');
