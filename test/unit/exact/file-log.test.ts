import { expect, test } from 'vitest';
import { FileSystem } from '../../../compiler-wasm/core/files/file-system.ts';
import { FileLog } from '../../../compiler-wasm/exact/threads/file-log.ts';
import { LENGTH } from '../../../compiler-wasm/exact/threads/log-format.ts';
import { createLogReader } from '../../../compiler-wasm/exact/threads/log-reader.ts';

function share(written) {
  const files = Object.assign(new FileSystem(), { links: new Set() });
  for (const [path, text] of Object.entries(written)) files.write(path, new TextEncoder().encode(text));
  const { buffer } = new FileLog(files);
  const reader = createLogReader(buffer, () => {});
  function read(path) {
    const [fd, bytes] = [reader.openSync(path, 0), new Uint8Array(20)];
    return new TextDecoder().decode(bytes.subarray(0, reader.readSync(fd, bytes, 0, bytes.length, 0)));
  }
  return { files, reader, read, length: () => new Int32Array(buffer, 0, 2)[LENGTH] };
}

test('a thread sees edits, deletions and links', () => {
  const { files, reader, read } = share({ '/p/a.js': 'first', '/p/old/b.js': 'gone' });
  expect(read('/p/a.js')).toBe('first');
  files.write('/p/a.js', 'second');
  files.remove('/p/old');
  files.links.add('/p/link');
  files.write('/p/link', '.');
  expect(read('/p/link/link/a.js')).toBe('second');
  expect(reader.readlinkSync('/p/link')).toBe('.');
  expect(reader.readdirSync('/p').map((entry) => [entry.name, entry.isSymbolicLink()])).toEqual([
    ['a.js', false],
    ['link', true],
  ]);
  expect(() => read('/p/old/b.js')).toThrow(expect.objectContaining({ code: 'ENOENT' }));
});

test('the log does not grow with the number of edits, and keeps what was not edited', () => {
  const { files, read, length } = share({ '/p/node_modules/x/index.js': 'installed', '/p/deleted.js': '' });
  files.write('/p/deleted.js', null);
  for (let edit = 0; edit < 30; edit++) {
    files.write('/p/store.json', `edit ${edit}`.padEnd(2 ** 20));
    expect(read('/p/store.json').trim()).toBe(`edit ${edit}`);
  }
  expect(length()).toBeLessThan(10 * 2 ** 20);
  expect([read('/p/node_modules/x/index.js'), files.text('/p/node_modules/x/index.js')]).toEqual([
    'installed',
    'installed',
  ]);
  expect(() => read('/p/deleted.js')).toThrow();
});
