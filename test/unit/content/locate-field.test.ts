import { expect, test } from 'vitest';
import { locateField } from '../../../compiler-wasm/features/content/locate-field.ts';
import { readFrontmatter } from '../../../compiler-wasm/astro/markdown/frontmatter.ts';

test.each([
  ['a nested field in frontmatter', 'a.md', '---\nname: x\nauthor:\n  name: y\n---\n', 'author.name', 4],
  ['an item of a list, with Windows line ends', 'a.md', '---\r\ntags:\r\n- a\r\n- 1\r\n---\r\n', 'tags.1', 4],
  ['the parent of a missing field', 'a.md', '---\nname: x\nauthor:\n  age: 1\n---\n', 'author.name', 3],
  ['the top of the file for a missing field', 'a.md', '---\nname: x\n---\n', 'title', 1],
  ['the top of a file without frontmatter', 'a.md', 'title: no', 'title', 1],
  ['a field of a table in TOML frontmatter', 'a.md', '+++\nname = 1\n[author]\nname = 2\n+++\n', 'author.name', 4],
  ['the right entry of a JSON list', 'a.json', '[\n{"id":"al","age":1},\n{"id":"bo",\n"age":""}]', 'age', 4],
  ['the right entry of a YAML map', 'a.yaml', 'al:\n  age: 1\nbo:\n  age: old\n', 'age', 4],
  ['the right entry of a TOML file', 'a.toml', '[al]\nage = 1\n[bo]\nage = "old"\n', 'age', 4],
])('a schema failure points at %s', (_, file, text, field, line) => {
  expect(locateField(file, text, 'bo', field.split('.'))).toMatchObject({ file, line });
});

test.each([
  ['YAML', '---\na: 1\na: 2\n---\n', 3],
  ['YAML below blank lines', '\n\n---\na: 1\na: 2\n---\n', 5],
  ['TOML', '+++\na = 1\nb = \n+++\n', 3],
])('broken frontmatter in %s is reported at its line', (_, text, line) => {
  expect(() => readFrontmatter(text, 'a.md')).toThrow(
    expect.objectContaining({ details: expect.objectContaining({ place: expect.objectContaining({ line }) }) }),
  );
});
