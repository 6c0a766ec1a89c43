import { expect, test } from 'vitest';
import { explainSilence, refusalWarning } from '../../../web/app/node/service-silence.ts';

const production = { hostname: 'play.example', hasKey: false };

test('only a site that is not local and has no key gets a warning before it starts', () => {
  expect(refusalWarning(production)).toContain('may refuse to run on play.example');
  expect(refusalWarning({ ...production, hasKey: true })).toBeUndefined();
  expect(refusalWarning({ ...production, hostname: 'localhost' })).toBeUndefined();
});

test('silence is explained by what could have caused it on this site', () => {
  expect(explainSilence(production, true)).toMatch(/may have refused play.example.*--webcontainer-key/);
  expect(explainSilence({ ...production, hasKey: true }, true)).toContain('lists play.example as an allowed site');
  expect(explainSilence({ ...production, hostname: '127.0.0.1' }, true)).not.toContain('refused');
  expect(explainSilence(production, false)).toMatch(/^You are offline/);
});
