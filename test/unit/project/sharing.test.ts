import { expect, test } from 'vitest';
import { secretFiles } from '../../../web/project/sharing.ts';

test('every .env file counts as a secret except the samples', () => {
  const files = { '.env': '', 'app/.env.local': '', '.env.example': '', 'src/env.d.ts': '', '.envelope': '' };
  expect(secretFiles({ files })).toEqual(['.env', 'app/.env.local']);
});
