import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collapsed } from '../../../web/project/report/markdown.ts';
import { writeMarker } from '../../../web/project/report/marker.ts';
import { readBugReport } from '../../../web/project/report/read-report.ts';
import { writeFile } from '../../../web/project/report/written-file.ts';
import { anyProject } from './any-project.ts';

test('any files come back from their written form', () => {
  fc.assert(
    fc.property(anyProject, ({ files, ...settings }) => {
      const blocks = Object.entries(files).map(([path, content]) => writeFile(path, content));
      const text = collapsed('Files', [writeMarker(settings), ...blocks]);
      expect(readBugReport(text.replaceAll('\n', '\r\n'))).toEqual({ files, ...settings });
    }),
    { seed: 14, numRuns: 300 },
  );
});
