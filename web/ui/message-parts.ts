export type MessagePart =
  { kind: 'text' | 'code' | 'block'; text: string } | { kind: 'link'; text: string; url: string };

/**
 * The little Markdown that errors use. A whole Markdown parser would do harm: it would take the `*` of a glob for
 * emphasis, and swallow the backslashes and tags that a message quotes.
 */
const MARKUP = new RegExp(
  [
    /```\w*\r?\n(?<block>[^]*?)\s?```/,
    /`(?<code>[^`\n]+|`)`/,
    /\[(?<label>[^[\]\n]{1,200})\]\((?<target>https?:\/\/[^\s()]{1,2000})\)/,
    // Punctuation at the end of an address belongs to the sentence.
    /\b(?<url>https?:\/\/[^\s<>"`]{0,2000}[^\s<>"`'.,:;!?)\]])/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** A message without its marks, for a place that can show only text. */
export const plainMessage = (message: string): string =>
  messageParts(String(message))
    .map(({ text }) => text)
    .join('');

/** Splits an error's message or hint into text, code and links. Only `http:` and `https:` addresses become links. */
export function messageParts(message: string): MessagePart[] {
  const parts: MessagePart[] = [];
  let position = 0;
  for (const { 0: whole, index, groups } of message.matchAll(MARKUP)) {
    const { block, code, label, target, url = target } = groups!;
    if (url && !URL.canParse(url)) continue;
    parts.push(
      { kind: 'text', text: message.slice(position, index) },
      url
        ? { kind: 'link', text: label?.replaceAll('`', '') ?? url, url }
        : { kind: code ? 'code' : 'block', text: code ?? block },
    );
    position = index + whole.length;
  }
  return [...parts, { kind: 'text', text: message.slice(position) } as const].filter(({ text }) => text);
}
