import MagicString from 'magic-string';
import { expect, test } from 'vitest';
import { parseModule } from '../../../compiler-wasm/core/graph/syntax.ts';
import { markComponents } from '../../../compiler-wasm/features/frameworks/refresh/mark-components.ts';

/** Marks a module and runs it, and returns what it has told the runtime. */
function run(code, options = {}) {
  const text = new MagicString(code);
  const all = { hasComponents: true, watchesState: true, keepsContexts: false, mustReset: false, ...options };
  const { hasComponents } = markComponents(parseModule(code), text, all);
  const told = { hasComponents, names: [], keys: [], hooks: [], lines: text.toString().split('\n') };
  const refresh = {
    register: (type, name) => (told.names.push(name), type),
    sign: (type, key, _mustReset, hooks) => (told.keys.push(key), told.hooks.push(hooks), type),
  };
  const body = text.toString().replace('export default', 'void').replaceAll('export ', '');
  const wrapper = (inner) => ({ inner });
  new Function('__refresh', 'memo', 'forwardRef', 'styled', body)(() => refresh, wrapper, wrapper, wrapper);
  return told;
}

test('components are registered in each way that they are written, and other values are not', () => {
  const { names } = run(`export function A() { return _jsx(Box) }
    const B = () => 1, C = memo(forwardRef(function () {})), D = memo(A);
    class E extends Object {}
    const Box = styled\`\`, LIMIT = Number(3), Sizes = [1], helper = () => 1;
    export default memo(() => 1)`);
  expect(names.sort()).toEqual(
    ['A', 'B', 'Box', 'C', 'C$memo', 'C$memo$forwardRef', 'D', 'E', 'default', 'default$memo'].sort(),
  );
});

test('a module of hooks and helpers has no components, so its importers take its updates', () => {
  expect(run('export function useOne() { return useState(1) } export const two = () => 2')).toMatchObject({
    hasComponents: false,
    keys: [expect.stringContaining('useState')],
  });
});

test("a component's signature changes with its hooks and their initial state, and not with its markup", () => {
  const keyOf = (body, options?) => run(`const A = memo(() => { ${body} })`, options).keys[0];
  const first = 'const [a] = useState(0); useEffect(() => 1); return 1';
  expect(keyOf('const [a] = useState(0); useEffect(() => 2); return 2')).toBe(keyOf(first));
  expect(keyOf('useEffect(() => 1); const [a] = useState(0)')).not.toBe(keyOf(first));
  const otherState = first.replace('(0)', '(5)');
  expect(keyOf(otherState)).not.toBe(keyOf(first));
  expect(keyOf(otherState, { watchesState: false })).toBe(keyOf(first, { watchesState: false }));
});

test('a signature lists the custom hooks, whose own signatures count too', () => {
  const { hooks } = run('const A = () => useOwn(); function useOwn() {}');
  expect(hooks[0]().map(({ name }) => name)).toEqual(['useOwn']);
});

test('no line moves', () => {
  const { lines } = run('const A = memo(() => {\n  const [\n    a,\n  ] = useState(\n0);\n});\n// last');
  expect(lines[6]).toBe('// last');
});
