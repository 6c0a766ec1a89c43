// Tailwind's own scanner is native code, and its WebAssembly build needs threads. This scanner may find too many
// candidates, but the compiler ignores those that are not classes.

const WORD = /[\w!@*%./:-]/;
const CLOSERS: Record<string, string> = { '[': ']', '(': ')' };

/** Keeps the scan of minified code linear. */
const LONGEST_VALUE = 4000;

/** Finds the end of the brackets that open at `start`. An arbitrary value contains no whitespace. */
function endOfBrackets(text: string, start: number): number | undefined {
  const open: string[] = [];
  let quote = '';
  for (let at = start; at < Math.min(text.length, start + LONGEST_VALUE) && text[at] > ' '; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (quote) quote = character === quote ? '' : quote;
    else if (`'"`.includes(character)) quote = character;
    else if (character in CLOSERS) open.push(CLOSERS[character]);
    else if ('])'.includes(character)) {
      if (open.pop() !== character) return undefined;
      if (!open.length) return at + 1;
    }
  }
}

function endOfToken(text: string, start: number): number {
  let at = start;
  while (at < text.length) {
    const before = at > start ? text[at - 1] : ':';
    const opens = text[at] === '[' ? '-/:@!'.includes(before) : text[at] === '(' && '-/'.includes(before);
    const next = opens ? endOfBrackets(text, at) : WORD.test(text[at]) ? at + 1 : undefined;
    if (next === undefined) break;
    at = next;
  }
  return at;
}

/**
 * The compiler treats any brackets that contain a colon as a declaration, so `[a?b:c]` in a script or `[https://a.b]`
 * in prose would make the stylesheet invalid. Like Tailwind's scanner, this requires a property name and refuses URLs.
 */
function isFalseDeclaration(token: string): boolean {
  let start = 0;
  for (let at = 0; at < token.length; at++) {
    if (token[at] in CLOSERS) at = (endOfBrackets(token, at) ?? at + 1) - 1;
    else if (token[at] === ':') start = at + 1;
  }
  const utility = token.slice(start).replace(/^!/, '');
  return utility.startsWith('[') && !/^\[(--[\w-]+|-?[a-z][a-z-]*):(?!\/\/)/.test(utility);
}

/** Finds everything in a text that could be a class name or a theme variable. */
export function findCandidates(text: string): Set<string> {
  const found = new Set<string>();
  const starts = /[\w!@*[-]/g;
  for (let match; (match = starts.exec(text));) {
    const token = text.slice(match.index, endOfToken(text, match.index));
    // Svelte's `class:flex`, a key's colon and a sentence's full stop are not part of a name.
    const name = token.replace(/^class:/, '').replace(/(?<![./:])[./:]+$/, '');
    if (name && !(name.includes('[') && isFalseDeclaration(name))) found.add(name);
    // The brackets may instead be an array of class names, so scan their content too.
    const bracket = token.indexOf('[');
    starts.lastIndex = match.index + (bracket < 0 ? Math.max(1, token.length) : bracket + 1);
  }
  return found;
}
