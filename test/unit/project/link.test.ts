import { deflateRawSync, inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pathFault } from '../../../protocol/files.ts';
import { limits } from '../../../protocol/limits.ts';
import { decodeLink, encodeLink, openLink, LinkError } from '../../../project/link.ts';

const seeded = { seed: 20, numRuns: 150 };
const linkOf = (json) =>
  `1.${deflateRawSync(typeof json === 'string' ? json : JSON.stringify(json), { level: 1 }).toString('base64url')}`;

function errorOf(link) {
  try {
    decodeLink(link);
  } catch (error) {
    expect(error).toBeInstanceOf(LinkError);
    return error;
  }
}

const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.json(), fc.constantFrom('\ud800', '\ufeffa', '\\"'));
const anyPath = fc.oneof(anyText, fc.constantFrom('constructor', 'files')).filter((path) => !pathFault(path));
const anyProject = fc.record(
  {
    files: fc.dictionary(anyPath, fc.oneof(anyText, fc.uint8Array()), { noNullPrototype: true }),
    title: anyText,
    open: anyPath,
    path: fc.constantFrom('/', '/about?x=1#top'),
    astro: fc.constant('7.5.1'),
    strict: fc.constant(true),
    mode: fc.constant('build'),
  },
  { requiredKeys: ['files'], noNullPrototype: true },
);

describe('a version 1 link', () => {
  test('gives back any project that was put into it', () => {
    fc.assert(
      fc.property(anyProject, (project) => {
        const decoded = decodeLink(`https://host.example/sub/#${encodeLink(project)}`);
        expect(Object.entries(decoded.files)).toEqual(Object.entries(project.files));
        expect({ ...decoded, files: 0 }).toEqual({ ...project, files: 0 });
      }),
      seeded,
    );
  });

  test('is unpadded base64url of raw DEFLATE of JSON, as other programs expect', () => {
    const link = encodeLink({ files: { 'a.txt': 'é', 'b.bin': new Uint8Array([251, 255]) }, title: 'T' });
    expect(link).toMatch(/^1\.[\w-]+$/);
    expect(JSON.parse(inflateRawSync(Buffer.from(link.slice(2), 'base64url')).toString())).toEqual({
      files: { 'a.txt': 'é', 'b.bin': { base64: '+/8=' } },
      title: 'T',
    });
  });

  test('that was made by the first release still opens', () => {
    expect(
      decodeLink(
        '#1.dc1LCsIwFEbhvfzjS0LBB4RS6ETcRtJebSAmIbkBsXRBrsONSQcOXcA534qbD1xhVtQy6WzvXLWPMz-VrVISDPqlG66fd6-XbgAhNxf8pK1yPu6Zs5VPBxiM41Vj2wjiJTAMLiW9OIKQMkeYPwAhW1lgoK1LTUD4wWd1VB0IVYqfBEZKY8IjzfvcNR9mbF8',
      ),
    ).toEqual({
      files: { 'src/pages/index.astro': '<h1>Hé</h1>', 'public/a.bin': new Uint8Array([0, 1, 255]) },
      title: 'Frozen',
      open: 'src/pages/index.astro',
      path: '/about',
      astro: '7.5.1',
      strict: true,
      mode: 'build',
    });
  });

  test('that records no release runs on 7.5.1, whatever its package.json says', () => {
    const files = { 'package.json': '{ "dependencies": { "astro": "7.2.3" } }' };
    expect(openLink(linkOf({ files }))).toEqual({ files, astro: '7.5.1' });
    expect(openLink(linkOf({ files, astro: '7.1.6' })).astro).toBe('7.1.6');
  });

  test('has its unknown keys and unusable settings ignored', () => {
    const json = { later: { a: [1] }, files: {}, title: 5, path: '//elsewhere.example', mode: 'fast', strict: 'yes' };
    expect(decodeLink(linkOf(json))).toEqual({ files: {} });
  });

  test('survives wrapped lines and the punctuation of a sentence around it', () => {
    const link = encodeLink({ files: { a: 'text' } });
    expect(decodeLink(`${link.slice(0, 9)}\r\n %20${link.slice(9)}).`).files).toEqual({ a: 'text' });
  });
});

describe('a bad link', () => {
  const link = encodeLink({
    files: { 'a.astro': '<h1>Hello there</h1>'.repeat(9), 'b.md': 'Some words of *Markdown*, to fill a block.' },
  });

  test('is called cut wherever it was cut', () => {
    for (let end = 1; end < link.length; end++) expect(errorOf(link.slice(0, end))?.fault, `at ${end}`).toBe('cut');
  });

  test('is told apart from a newer one and from no link at all', () => {
    expect(errorOf('#2.abc').message).toContain('newer version');
    expect(errorOf('https://host.example/').fault).toBe('missing');
    expect(errorOf('#1.ab*cdef').fault).toBe('damaged');
    expect(errorOf(linkOf('{"files":')).fault).toBe('damaged');
    expect(errorOf(linkOf({ title: 'x' })).message).toContain('no "files"');
    expect(errorOf(linkOf({ files: { 'a.png': 7 } })).message).toContain('a.png');
  });

  test('fails only with a LinkError, whichever character was changed', () => {
    fc.assert(
      fc.property(fc.nat(link.length - 1), fc.constantFrom(...'Aa0-_z9%'), (at, character) => {
        const changed = link.slice(0, at) + character + link.slice(at + 1);
        expect(errorOf(changed) ?? decodeLink(changed).files).toBeTypeOf('object');
      }),
      seeded,
    );
  });

  test.each(['../a', 'a/../../b', '/etc/a', 'C:/a', '__proto__', 'a/__proto__/b', 'a\\b', ''])(
    'with the path %j is refused',
    (path) => expect(errorOf(linkOf(`{"files":{${JSON.stringify(path)}:"x"}}`)).message).toContain('The path'),
  );
});

describe('the limits after inflating', () => {
  const full = 'a'.repeat(limits.fileBytes);
  const filesOf = (count, content) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`f${n}`, content]));
  // Without its end the JSON cannot be parsed, so only a refusal while inflating can name the limit.
  const refusalOf = (json) => errorOf(linkOf(JSON.stringify(json).slice(0, -2))).message;

  test('refuse a link before it is parsed', () => {
    expect(refusalOf({ files: { 'big.txt': `${full}a` } })).toContain('big.txt is over the limit of 10 MB');
    expect(refusalOf({ files: { 'big.bin': { base64: full + full } } })).toContain('big.bin is over the limit');
    expect(refusalOf({ files: filesOf(6, full) })).toContain('limit of 50 MB');
    expect(refusalOf({ files: filesOf(limits.files + 1, '') })).toContain('more than 5,000 files');
    expect(refusalOf({ files: {}, padding: [full] })).toContain('over the limit');
    expect(errorOf(linkOf('['.repeat(limits.fileBytes))).message).toContain('over the limit');
  });

  test('let through a project that is just within them', () => {
    const base64 = Buffer.alloc(limits.fileBytes).toString('base64');
    const files = { ...filesOf(limits.files - 2, ''), text: '\n'.repeat(limits.fileBytes), binary: { base64 } };
    expect(Object.keys(decodeLink(linkOf({ files })).files)).toHaveLength(limits.files);
  });
});

test('a link records the exact engine, leaves out the default one, and is refused for any other', () => {
  const files = { a: '' };
  expect(decodeLink(encodeLink({ files, engine: 'exact' }))).toEqual({ files, engine: 'exact' });
  expect(decodeLink(encodeLink({ files, engine: 'fast' }))).toEqual({ files });
  const unknown = deflateRawSync(JSON.stringify({ files, engine: 'real' })).toString('base64url');
  expect(() => decodeLink(`1.${unknown}`)).toThrow('not "real"');
});
