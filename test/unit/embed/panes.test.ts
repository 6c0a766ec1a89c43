import { expect, test } from 'vitest';
import { addingRules } from '../../../web/embed/adding-rules.ts';
import { RecentLogs } from '../../../web/embed/recent-logs.ts';

const rulesFor = (addable) =>
  addingRules({ addable, hidden: ['src/ui/secret'], readonly: [], highlight: {} }, ['src/ui/Given.astro']);

test('a reader adds files only where the lesson allows it', () => {
  const { faultOf, canAddIn, folderNear } = rulesFor(['src/ui/', 'public/a.txt']);
  const allowed = ['src/ui/deep/A.astro', 'public/a.txt'];
  const refused = ['src/uix.ts', 'public/b.txt', 'src/ui/secret/a.ts'];
  expect([...allowed, ...refused].filter((path) => !faultOf(path))).toEqual(allowed);
  expect(['', 'src', 'src/ui', 'src/ui/secret', 'public'].filter(canAddIn)).toEqual(['src/ui', 'public']);
  expect(['src/pages/index.astro', 'src/ui/deep/A.astro'].map(folderNear)).toEqual(['src/ui', 'src/ui/deep']);
  expect(rulesFor(['*']).faultOf('astro.config.mjs')).toBeUndefined();
});

test("a reader moves and deletes their own files, and never the author's or a folder that holds one", () => {
  const entries = ['src/ui/Mine.astro', 'src/ui/Given.astro', 'src/ui'];
  expect(entries.filter(rulesFor(['*']).canChange)).toEqual(['src/ui/Mine.astro']);
  expect(entries.filter(rulesFor(undefined).canChange)).toEqual([]);
});

test('the console folds repeats, keeps 200 messages, and starts again with the first one after an edit', () => {
  const entry = (text) => ({ side: 'server', level: 'log', values: [{ type: 'string', text }] });
  const logs = new RecentLogs();
  const shown = () => logs.items.map(({ values, times }) => `${values[0].text}×${times}`);
  logs.record(['a', 'a', 'b'].map(entry));
  logs.isStale = true;
  expect(shown()).toEqual(['a×2', 'b×1']);
  logs.record([entry('b')]);
  expect(shown()).toEqual(['b×1']);
  logs.record(Array.from({ length: 300 }, (_, number) => entry(`${number}`)));
  expect([logs.items.length, logs.dropped]).toEqual([200, 101]);
});
