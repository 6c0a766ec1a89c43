import { expect, test } from 'vitest';
import { Activity } from '../../../web/panels/activity.ts';
import { Emitter } from '../../../project/emitter.ts';
import { messageParts } from '../../../web/ui/message-parts.ts';

const shown = (message) => messageParts(message).map(({ kind, text, url }) => [kind, text, url].filter(Boolean));

test('a message is split into text, code and links', () => {
  expect(shown('Use `a<b>` (see https://a.test/x#y). [The `docs`](http://b.test/)\n```js\nlet c;\n```')).toEqual([
    ['text', 'Use '],
    ['code', 'a<b>'],
    ['text', ' (see '],
    ['link', 'https://a.test/x#y', 'https://a.test/x#y'],
    ['text', '). '],
    ['link', 'The docs', 'http://b.test/'],
    ['text', '\n'],
    ['block', 'let c;'],
  ]);
});

test.each(['[a](javascript:alert(1))', 'data:text/html,a', '<b>**/*.md</b> a\\_b', 'one ` alone', 'http://[bad'])(
  '%s stays text',
  (message) => expect(shown(message)).toEqual([['text', message]]),
);

test('an address in code stays code, and a quoted backtick is code', () => {
  expect(shown('`https://a.test` ```')).toEqual([
    ['code', 'https://a.test'],
    ['text', ' '],
    ['code', '`'],
  ]);
});

test('the reloads that follow edits fold into one row for each address, and other requests do not', () => {
  const workspace = Object.assign(new Emitter(), { sandbox: new Emitter(), settings: {} });
  const { requests } = new Activity(workspace);
  workspace.emit('change');
  const send = (path, status, byEdit) => workspace.sandbox.emit('request', { method: 'GET', path, status, byEdit });
  send('/', 200);
  send('/', 200);
  for (const status of [500, 500, 200]) for (const path of ['/', '/logo.svg']) send(path, status, true);
  expect(requests.items.map(({ path, status, times }) => `${path} ${status} ×${times}`)).toEqual([
    '/ 200 ×1',
    '/ 200 ×1',
    '/ 200 ×3',
    '/logo.svg 200 ×3',
  ]);
});

test('the log for a report has only what the server printed on the present engine', () => {
  const workspace = Object.assign(new Emitter(), { sandbox: new Emitter(), settings: {} });
  const activity = new Activity(workspace);
  workspace.emit('change');
  const log = (side, text) =>
    workspace.sandbox.emit('logs', [{ side, level: 'log', values: [{ type: 'string', text }] }]);
  for (const text of ['fast', 'both']) log('server', text);
  workspace.settings = { engine: 'exact' };
  workspace.emit('change');
  log('server', 'both');
  log('browser', 'page');
  log('server', 'exact');
  expect(activity.serverLog).toBe('both\nexact');
});
