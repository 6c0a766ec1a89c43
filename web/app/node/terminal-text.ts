/* eslint-disable no-control-regex -- a terminal is steered by control characters */
import { withoutEscapes } from '../../../project/wording.ts';

const KEPT_CHARACTERS = 100_000;

/** A command's output as plain text: no colours, and only the last state of a line that was redrawn. */
export class TerminalText {
  /** Raw, because an escape sequence can be split between two chunks. */
  #raw = '';

  add(chunk: string): void {
    this.#raw = (this.#raw + chunk).slice(-KEPT_CHARACTERS);
  }

  get text(): string {
    return withoutEscapes(this.#raw.replace(/\x1b\[[01]?G/g, '\r'))
      .split(/\r*\n/)
      .map((line) => line.split('\r').findLast(Boolean) ?? '')
      .join('\n');
  }
}
