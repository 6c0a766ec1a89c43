import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gistAddress, pinnedQuery, repositoryAddress, typedAddress } from '../../../project/github/address.ts';

const SHA = 'a1'.repeat(20);
const ID = 'b2'.repeat(16);

test.for([
  ['o/r', ''],
  ['o/r/tree/main/a/b/', 'main/a/b'],
  ['https://github.com/o/r', ''],
  ['https://www.GitHub.com/o/r/?tab=readme-ov-file#readme', ''],
  ['github.com/o/r.git', ''],
  ['git@github.com:o/r.git', ''],
  ['git+ssh://git@github.com/o/r.git', ''],
  ['github:o/r', ''],
  ['https://github.com/o/r/actions', ''],
  ['https://github.com/o/r/tree/fix%2Fa/my%20site', 'fix/a/my site'],
  ['https://github.com/o/r/tree/main/100%', 'main/100%'],
  ['https://github.com/o/r/blob/main/src/pages/%5Bid%5D.astro#L3-L5', 'main/src/pages/[id].astro'],
  [`https://github.com/o/r/commit/${SHA}.patch`, SHA],
  ['https://github.com/o/r/commits/fix/a', 'fix/a'],
  ['https://github.com/o/r/releases/tag/astro%405.0.0', 'astro@5.0.0'],
  ['https://github.com/o/r/archive/refs/heads/fix/a.zip', 'fix/a'],
  ['https://github.com/base/r/compare/main...o:r:fix/a?expand=1', 'fix/a'],
  ['https://github.com/o/r/pull/new/fix/a', 'fix/a'],
  ['https://raw.githubusercontent.com/o/r/refs/heads/main/package.json', 'main/package.json'],
  ['https://stackblitz.com/github/o/r/tree/main/a?file=x', 'main/a'],
])('%s names a place in o/r', ([text, parts]) => {
  expect(typedAddress(text)).toEqual({ kind: 'github', repository: 'o/r', parts: parts ? parts.split('/') : [] });
});

test('a pull request is known by any of its tabs', () => {
  for (const end of ['', '/files', '.diff', '#issuecomment-1']) {
    expect(repositoryAddress(`https://github.com/o/r/pull/12${end}`)).toMatchObject({ pull: 12, parts: [] });
  }
  expect(repositoryAddress(`o/r/pull/12/commits/${SHA}`)).toMatchObject({ pull: 12, parts: [SHA] });
});

test.for([
  'o',
  'o/..',
  '../r',
  'o/r/tree/../../x',
  'o/r/examples/blog',
  'https://gitlab.com/o/r',
  'o/r x',
  'o/r/pull/x',
])('%s is refused with the form to use', (text) => expect(() => repositoryAddress(text)).toThrow('Write OWNER/REPO'));

test('the address of an issue says what to copy from it', () => {
  expect(() => repositoryAddress('https://github.com/o/r/issues/3')).toThrow('Copy the link to the reproduction');
});

test.for([
  [ID],
  [`${ID}/${SHA}`, SHA],
  [`https://gist.github.com/${ID}.git`],
  [`https://gist.github.com/someone/${ID}#file-index-astro`],
  [`https://gist.github.com/someone/${ID}/revisions`],
  [`https://gist.github.com/someone/${ID}/${SHA}`, SHA],
  [`https://gist.githubusercontent.com/someone/${ID}/raw/${SHA}/index.astro`],
])('%s names a gist', ([text, revision]) => expect(gistAddress(text)).toEqual({ kind: 'gist', id: ID, revision }));

test('text that does not mean GitHub is left alone', () => {
  expect(['hello', 'https://example.com/o/r', 'https://github.com.example/o/r'].map(typedAddress)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(() => gistAddress('a b')).toThrow('is not a gist');
});

test('a pinned query gives its folder back, whatever the folder is called', () => {
  const name = fc.string({ unit: fc.constantFrom(...'a é%2F?#&+=[]'), minLength: 1, maxLength: 6 });
  const roundTrip = fc.property(fc.array(name, { maxLength: 3 }), (folders) => {
    const value = new URL(pinnedQuery('o/r', SHA, folders.join('/')), 'http://localhost/').searchParams.get('github');
    expect(repositoryAddress(value).parts).toEqual([SHA, ...folders]);
  });
  fc.assert(roundTrip, { seed: 14, numRuns: 500 });
});
