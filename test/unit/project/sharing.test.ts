import { expect, test } from 'vitest';
import { secretFiles } from '../../../project/sharing.ts';

test('every .env file counts as a secret except the samples', () => {
  const files = { '.env': '', 'app/.env.local': '', '.env.example': '', 'src/env.d.ts': '', '.envelope': '' };
  expect(secretFiles({ files })).toEqual(['.env', 'app/.env.local']);
});

test("Wrangler's local variables count as secrets too", () => {
  const files = { '.dev.vars': '', '.dev.vars.staging': '', '.dev.vars.example': '' };
  expect(secretFiles({ files })).toEqual(['.dev.vars', '.dev.vars.staging']);
});
