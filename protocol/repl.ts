// Runs REPL lines, in the worker or in the previewed page. The engine compiles them for both.
import { inspectValue, type InspectOptions } from './inspect-value.ts';
import type { Evaluation } from './reports.ts';

export interface ReplLine {
  /** The names that the line declares. */
  names: string[];
  /**
   * The code of an async function that takes a `Repl`. It returns the line's value in an array, so that a promise is
   * not awaited.
   */
  code: string;
}

const REPL_BUDGET = 5000;
const MOST_NAMES = 3000;

/** Lists an object's own names before those that it inherits. No getter is run. */
function namesOf(value: unknown): string[] {
  const names: string[] = [];
  for (
    let object = value == null ? null : Object(value);
    object && names.length < MOST_NAMES;
    object = Object.getPrototypeOf(object)
  ) {
    // What every object inherits is of little use, and a long list would take long to name its items.
    const isRoot = names.length > 0 && Object.hasOwn(object, 'isPrototypeOf');
    const isLong =
      (Array.isArray(object) || ArrayBuffer.isView(object) || object instanceof String) &&
      (object as []).length > MOST_NAMES;
    if (!isRoot) names.push(...(isLong ? ['length'] : Object.getOwnPropertyNames(object).slice(0, MOST_NAMES).sort()));
  }
  return names.filter((name) => /^(?!__|constructor$)[a-z_$][\w$]*$/i.test(name));
}

export class Repl {
  /** The variables that outlive their line. */
  readonly scope: Record<string, unknown>;
  readonly import: (specifier: unknown) => Promise<object>;
  #evaluate: (code: string) => unknown;
  #options?: InspectOptions;

  /** A line can read the properties of `given` as variables, and can shadow them with its own declarations. */
  constructor(
    evaluate: (code: string) => unknown,
    load: (specifier: string) => Promise<object>,
    given: object | null = null,
    options?: InspectOptions,
  ) {
    this.scope = Object.create(given);
    this.import = async (specifier) => load(String(specifier));
    this.#evaluate = evaluate;
    this.#options = options;
  }

  async importNames(specifier: string, names: string[]): Promise<object> {
    const module = await this.import(specifier);
    const missing = names.find((name) => !(name in module));
    if (missing) throw new SyntaxError(`"${specifier}" has no export named "${missing}".`);
    return module;
  }

  /** Lists the variables, or the properties of the value at `path`. The getters along the path are run. */
  completions(path: string[]): string[] {
    const globals = this.#evaluate('globalThis') as Record<string, unknown>;
    if (!path.length) return [...new Set([...namesOf(this.scope), ...namesOf(globals)])];
    try {
      const start = path[0] in this.scope ? this.scope : globals;
      return [...new Set(namesOf(path.reduce<unknown>((value, name) => (value as typeof start)[name], start)))];
    } catch {
      return [];
    }
  }

  async run(compile: () => ReplLine | Promise<ReplLine>): Promise<Evaluation> {
    const describe = (value: unknown) => inspectValue(value, { ...this.#options, budget: REPL_BUDGET });
    try {
      const { names, code } = await compile();
      for (const name of names)
        Object.defineProperty(this.scope, name, { value: this.scope[name], writable: true, configurable: true });
      const [value] = (await (this.#evaluate(code) as (repl: Repl) => Promise<[unknown] | undefined>)(this)) ?? [];
      this.scope.$_ = value;
      return { value: describe(value), threw: false };
    } catch (error) {
      return { value: describe(error), threw: true };
    }
  }
}
