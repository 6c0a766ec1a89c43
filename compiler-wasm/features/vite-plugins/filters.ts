// A hook's `filter`, which says for which modules the hook is called.
import { isAbsolute, join } from 'pathe';
import picomatch from 'picomatch/posix';
import { ROOT } from '../../core/files/paths.ts';

type Pattern = string | RegExp;
type Patterns = Pattern | Pattern[];
type Filter = Patterns | { include?: Patterns; exclude?: Patterns };

export type HookFilter = Partial<Record<'id' | 'code' | 'moduleType', Filter>>;

type Test = (value: string) => boolean;

const STRING_TESTS: Record<keyof HookFilter, (pattern: string) => Test> = {
  id(pattern) {
    const matches = picomatch(pattern.startsWith('**') || isAbsolute(pattern) ? pattern : join(ROOT, pattern), {
      dot: true,
    });
    return (id) => matches(id);
  },
  code: (pattern) => (code) => code.includes(pattern),
  moduleType: (pattern) => (type) => type === pattern,
};

function compile(field: keyof HookFilter, filter: Filter): Test {
  const isBare = typeof filter === 'string' || filter instanceof RegExp || Array.isArray(filter);
  const { include = [], exclude = [] } = isBare ? { include: filter } : filter;
  const testOf = (pattern: Pattern): Test =>
    typeof pattern === 'string' ? STRING_TESTS[field](pattern) : (value) => value.search(pattern) >= 0;
  const [included, excluded] = [include, exclude].map((patterns) => [patterns].flat().map(testOf));
  return (value) => !excluded.some((test) => test(value)) && (!included.length || included.some((test) => test(value)));
}

const compiled = new WeakMap<HookFilter, [keyof HookFilter, Test][]>();

/** Tests a filter. A field that the subject lacks is skipped, since only `transform` has `code`. */
export function passes(filter: HookFilter | undefined, subject: Partial<Record<keyof HookFilter, string>>): boolean {
  if (!filter) return true;
  if (!compiled.has(filter)) {
    const fields = (['id', 'code', 'moduleType'] as const).filter((field) => filter[field]);
    compiled.set(
      filter,
      fields.map((field) => [field, compile(field, filter[field]!)]),
    );
  }
  return compiled.get(filter)!.every(([field, test]) => subject[field] === undefined || test(subject[field]));
}
