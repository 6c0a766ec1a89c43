import { expect, test } from 'vitest';
import { diffResponses } from '../../../../project/releases/response-diff.ts';

const answer = (version, body, { status = 200, headers = [] } = {}) => ({
  version,
  origin: `http://id-${version.at(-1)}.sandbox.localhost:4400`,
  response: { status, headers, body: typeof body === 'string' ? new TextEncoder().encode(body) : body },
});

const changes = (before, after) =>
  diffResponses(answer('7.2.3', before), answer('7.5.1', after)).flatMap(({ lines }) =>
    lines.filter(({ sign }) => '+-'.includes(sign)).map(({ sign, text }) => sign + text),
  );

test.for([
  ['<meta name="generator" content="Astro v7.2.3">', '<meta name="generator" content="Astro v7.5.1">'],
  ['{"generator":"Astro v7.2.3","v":"7.2.3"}', '{"generator":"Astro v7.5.1","v":"7.5.1"}'],
  [
    '"/node_modules/orrery/store/astro@7.2.3/components/a.css"',
    '"/node_modules/@astrojs/vite-plugin-astro/components/a.css"',
  ],
  ['<p>Broken since 7.2.3</p>', '<p>Broken since 7.2.3</p>'],
  ['<p data-astro-cid-j7pv25f6 class="astro-j7pv25f6">', '<p data-astro-cid-lcdefpme class="astro-lcdefpme">'],
  ['<link href="/_astro/index.B1x_9aQz.css">', '<link href="/_astro/index.C-77aaaa.css">'],
  ['<img src="/_astro/a.Cq3k-2Lm_Z1bTuv.webp">', '<img src="/_astro/a.Dq3k-2Lm_29xYz.webp">'],
  ['<astro-island uid="Z1abc" server-render-time="1.2">', '<astro-island uid="9x" server-render-time="0.4">'],
  ['fetch("/_server-islands/A?e=0A1&p=B%2B2&s=")', 'fetch("/_server-islands/A?e=9F3&p=C7&s=")'],
  ['let data = { encryptedProps: "0A1+" }', 'let data = { encryptedProps: "9F3/" }'],
  ['<a href="http://id-3.sandbox.localhost:4400/a">', '<a href="http://id-1.sandbox.localhost:4400/a">'],
  ['?to=http%3A%2F%2Fid-3.sandbox.localhost%3A4400', '?to=http%3A%2F%2Fid-1.sandbox.localhost%3A4400'],
  ['2026-01-02T03:04:05.678Z 1797000000000 3:04:05 PM', '2026-01-02T03:04:09.001Z 1797000004000 3:04:09 PM'],
])('%s is the same as %s', ([before, after]) => {
  expect(changes(before, after)).toEqual([]);
});

test.for([
  ['<p><x-y popover="true"></x-y>', '<p><x-y popover></x-y>', ['-<x-y popover="true"></x-y>', '+<x-y popover></x-y>']],
  ['<b>fore</b> <i>aft</i>', '<b>fore</b><i>aft</i>', ['-<b>fore</b>·', '+<b>fore</b>']],
  ['<p data-astro-cid-j7pv25f6>', '<p>', ['-<p data-astro-cid-[hash]>', '+<p>']],
  ['lit 3.3.3', 'lit 3.3.4', ['-lit 3.3.3', '+lit 3.3.4']],
])('%s differs from %s', ([before, after, expected]) => {
  expect(changes(before, after)).toEqual(expected);
});

test('binary bodies are compared by their bytes', () => {
  expect(changes(new Uint8Array([255, 1]), new Uint8Array([255, 1]))).toEqual([]);
  expect(changes(new Uint8Array([255, 1]), new Uint8Array([255, 2]))).toHaveLength(2);
});

test('status and headers are compared, whatever their order, but for those that follow the body or the clock', () => {
  const headers = (more) => Object.entries({ 'x-a': '1', ...more });
  const before = answer('7.2.3', '', {
    headers: headers({ etag: 'a', 'set-cookie': 'a=1; Expires=Sat, 19 Dec 2026 21:00:00 GMT' }),
  });
  const after = answer('7.5.1', '', {
    status: 404,
    headers: headers({ 'set-cookie': 'a=1; Expires=Sat, 19 Dec 2026 21:00:07 GMT', 'x-b': '2' }).reverse(),
  });
  const [status, { lines }, ...others] = diffResponses(before, after);
  expect(status.lines.map(({ text }) => text)).toEqual(['200', '404']);
  expect(lines.filter(({ sign }) => sign !== ' ')).toEqual([{ sign: '+', text: 'x-b: 2' }]);
  expect(others).toEqual([]);
});
