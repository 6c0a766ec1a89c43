import { expect, test } from 'vitest';
import { scan } from '../../../compiler-wasm/packages/commonjs/analyze.ts';

test('a require in a branch for one mode counts only in that mode', () => {
  const code = `require('both');
    if (process.env.NODE_ENV === 'production') { require('small'); } else require('large');
    'production' !== process.env.NODE_ENV ? require('checks') : null;
    if (process.env.NODE_ENV === 'test') require('never');
    if (process.env.OTHER === 'production') require('maybe');`;
  expect(scan(code, 'script').requires).toEqual({
    development: ['both', 'large', 'checks', 'maybe'],
    production: ['both', 'small', 'maybe'],
  });
});
