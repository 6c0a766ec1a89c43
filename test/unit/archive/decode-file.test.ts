import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFile } from '../../../project/archive/decode-file.ts';

const text = '<h1>Café “Zoë” – 5 €</h1>\r\n';
const utf16le = (value) => Buffer.from(value, 'utf16le');
const western = Buffer.from('<h1>Caf\xe9 \x93Zo\xeb\x94 \x96 5 \x80</h1>\r\n', 'latin1');

test.for([
  ['UTF-8', Buffer.from(text), undefined],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`), undefined],
  ['UTF-16LE with a mark', utf16le(`\ufeff${text}`), 'UTF-16LE'],
  ['UTF-16BE with a mark', utf16le(`\ufeff${text}`).swap16(), 'UTF-16BE'],
  ['UTF-16LE without one', utf16le(text), 'UTF-16LE'],
  ['UTF-16BE without one', utf16le(text).swap16(), 'UTF-16BE'],
])('%s gives the same text', ([, bytes, encoding]) => {
  expect(decodeFile('src/a.astro', bytes)).toEqual({
    content: text,
    note: encoding && `src/a.astro was read as ${encoding} and is now UTF-8.`,
  });
});

test('a guessed code page is said to be one, with a word to check it by', () => {
  expect(decodeFile('src/a.astro', Buffer.concat([Buffer.from('---\r\n---\r\n'), western]))).toEqual({
    content: `---\r\n---\r\n${text}`,
    note: 'src/a.astro is not UTF-8, and was read as Windows-1252. If line 3 should not say “Café”, save it as UTF-8.',
  });
});

test('a declaration that a post quotes is neither followed nor changed', () => {
  const post = 'Caf\xe9: `<meta charset="windows-1251">`';
  expect(decodeFile('src/a.md', Buffer.from(post, 'latin1')).content).toBe(post);
});

test('a declared encoding is used, and the declaration follows the text to UTF-8', () => {
  const bytes = Buffer.from('<meta charset="windows-1251"><p>\xcf\xf0\xe8\xe2\xe5\xf2', 'latin1');
  expect(decodeFile('src/a.html', bytes).content).toBe('<meta charset="utf-8"><p>Привет');
});

test.for([
  ['undeclared Cyrillic', Buffer.from('# \xcf\xf0\xe8\xe2\xe5\xf2', 'latin1')],
  ['undeclared Shift JIS', Buffer.from('2382b182f182c982bf82cd', 'hex')],
  ['UTF-8 mixed with Windows-1252', Buffer.concat([Buffer.from('café '), western])],
  ['UTF-32', Buffer.from('fffe00006800000069000000', 'hex')],
  ['UTF-32 without a mark', Buffer.from('6800000069000000', 'hex')],
  ['UTF-16 cut in half a character', utf16le(`\ufeff${text}`).subarray(0, 7)],
])('%s is refused by name', ([, bytes]) => {
  expect(decodeFile('src/a.md', bytes)).toEqual({ note: expect.stringMatching(/^src\/a\.md was left out/) });
});

test('public files and binary files keep their bytes', () => {
  expect(decodeFile('public/a.html', western).content).toBe(western);
  expect(decodeFile('src/a.dat', western)).toEqual({ content: western });
  const ascii = Buffer.from('GIF89a');
  expect(decodeFile('src/a.gif', ascii)).toEqual({ content: ascii });
});

test('any text survives UTF-8 and marked UTF-16', () => {
  const texts = fc.string({ unit: 'grapheme' }).map((rest) => `# Title ${rest}`);
  fc.assert(
    fc.property(texts, (value) => {
      expect(decodeFile('a.md', Buffer.from(value)).content).toBe(value);
      expect(decodeFile('a.md', utf16le(`\ufeff${value}`)).content).toBe(value);
    }),
    { seed: 6 },
  );
});
