import { stripVTControlCharacters } from 'node:util';
import { printable, warn } from '../../headless/text.ts';
import type { Outcome } from '../../headless/outcome.ts';

/** A project's text must not steer the terminal, or start a line of its own that CI would take for one of ours. */
const oneLine = (text: string) =>
  printable(
    stripVTControlCharacters(text)
      .replace(/\s*[\t\n\r]\s*/g, ' ')
      .trim(),
  );

/** Prints outcomes as they arrive, and counts them. */
export class Report {
  readonly counts = { passed: 0, failed: 0, skipped: 0 };

  add(outcome: Outcome): void {
    if (outcome.kind !== 'warning') this.counts[outcome.kind]++;
    if (outcome.kind === 'passed') return;
    const [file, message] = [oneLine(outcome.file), oneLine(outcome.message)];
    if (outcome.kind === 'failed') console.log(`${file}:${outcome.line ?? 1}: ${message}`);
    else if (outcome.kind === 'skipped') console.log(`skipped: ${file}: ${message}`);
    else warn(`${file}: ${message}`);
  }

  get summary(): string {
    const { passed, failed, skipped } = this.counts;
    return `${passed} passed, ${failed} failed, ${skipped} skipped`;
  }
}
