import fs from 'node:fs';
import { expect, test } from 'vitest';
import { withPatientShiki } from '../../../compiler-wasm/packages/compile.ts';

const FILE = 'node_modules/@shikijs/primitive/dist/index.mjs';
const code = fs.readFileSync(FILE, 'utf8');
const limitsIn = (text) => [...new Set(text.match(/(?<=tokenizeTimeLimit = )\d+/g))];

test("Shiki's time for a line is raised in its own tokenizer, and nowhere else", () => {
  expect(limitsIn(withPatientShiki(code, `/project/${FILE}`))).toEqual(['3000']);
  expect(limitsIn(withPatientShiki(code, '/project/node_modules/other/dist/index.mjs'))).toEqual(['500']);
});
