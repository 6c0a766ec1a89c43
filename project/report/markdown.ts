// Puts users' text into Markdown in such a way that it stays text.

/** Returns more backticks than any run inside the text, so that the text cannot end its own code span or block. */
const fenceFor = (text: string, least: number) =>
  '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));

export function inlineCode(text: string): string {
  const fence = fenceFor(text, 1);
  const pad = fence.length > 1 ? ' ' : '';
  return fence + pad + text.replace(/\s+/g, ' ') + pad + fence;
}

export function codeBlock(info: string, text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${info}\n${text}\n${fence}`;
}

/** `summary` is HTML, so it must not hold users' text. */
export const collapsed = (summary: string, blocks: string[]): string =>
  [`<details>\n<summary>${summary}</summary>`, ...blocks, '</details>'].join('\n\n');
