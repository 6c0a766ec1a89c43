import { expect, it } from 'vitest';
import { syntaxErrorIn } from '../../../compiler-wasm/features/frameworks/typed-syntax.ts';

it('places a fault inside an arrow function on its own line', () => {
  const error = syntaxErrorIn('export default () => (\n  <p>{1 +}</p>\n);', '/project/a.tsx');
  expect(error.details.place).toEqual({ file: '/project/a.tsx', line: 2, column: 10 });
});

it('names tags that do not match', () => {
  expect(syntaxErrorIn('export default () => (\n<p>\n</b>);', 'a.jsx').message).toContain('closing tag for <p>');
});

it('accepts generics beside JSX', () => {
  expect(syntaxErrorIn('export const A = <T,>(p: { a: T }) => <B<T> a={p.a as T} />;', 'a.tsx')).toBeUndefined();
});
