import { expect, test } from 'vitest';
import { TerminalText } from '../../../web/app/node/terminal-text.ts';

test('colours and redrawn lines are dropped, even when a sequence is split between chunks', () => {
  const terminal = new TerminalText();
  terminal.add('\x1b[1G|\x1b[1G\x1b[0K/\x1b[1Gadded 3\r\n\x1b[3');
  expect(terminal.text).toBe('added 3\n');
  terminal.add('2mready\x1b[0m \x1b]8;;http://a\x07link\x1b]8;;\x07\r\n');
  expect(terminal.text).toBe('added 3\nready link\n');
});

test('a flood keeps only its end', () => {
  const terminal = new TerminalText();
  terminal.add(`${'line\n'.repeat(100_000)}last`);
  expect(terminal.text).toHaveLength(100_000);
  expect(terminal.text.endsWith('line\nlast')).toBe(true);
});
