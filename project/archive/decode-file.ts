import type { FileContent } from '../../protocol/files.ts';

export interface Decoded {
  /** Missing when the file is refused. */
  content?: FileContent;
  /** A sentence for the user, which names the file. */
  note?: string;
}

const BINARY = /\.(a?png|jpe?g|gif|webp|avif|ico|bmp|tiff?|woff2?|[ot]tf|wasm|pdf|zip|gz|mp[34]|ogg|wav|webm|bin)$/i;
const TEXT =
  /(\.(astro|[cm]?[jt]sx?|vue|svelte|mdx?|markdown|mdoc|html?|svg|xml|xsl|p?css|s[ac]ss|less|styl|json[c5]?|ya?ml|toml|txt|[ct]sv)|(^|\/)\.(env(\.[^/]+)?|gitignore|npmrc))$/i;
const PROSE = /\.(mdx?|markdown|mdoc|txt)$/i;
const DECLARATION = /(<\?xml[^>]*?encoding\s*=\s*["']|<meta\b[^>]*?charset\s*=\s*["']?|^@charset\s+["'])([\w-]+)/i;

export const isBinaryName = (path: string): boolean => BINARY.test(path);

/** Returns nothing if the bytes are not text in that encoding. A byte order mark is dropped. */
function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Some versions of Node read Windows-1252 as Latin-1, unless they are streaming.
    const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
    return text.includes('\0') ? undefined : text;
  } catch {
    return undefined;
  }
}

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'UTF-16LE';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'UTF-16BE';
  // Without a byte order mark, the order shows in which byte of each ASCII character is zero.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  sample.forEach((byte, at) => byte === 0 && zeros[at % 2]++);
  if (Math.abs(zeros[0] - zeros[1]) * 16 > sample.length) return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE';
}

/**
 * Any bytes decode as Windows-1252, so the result has to look Western: no unassigned codes, no whole words outside
 * ASCII (Cyrillic, Greek, Japanese), and none of the pairs that UTF-8 leaves behind.
 */
const NOT_WESTERN = /[\u0080-\u009f]|[^\0-\x7f]{5}|[À-ÿ]{4}|[ÂÃ][\u00a0-¿]|â€/;

const GUESS = 'Windows-1252';

function legacyEncoding(bytes: Uint8Array, mayDeclare: boolean): string | undefined {
  const western = decode(bytes, 'windows-1252');
  if (western === undefined || western.startsWith('ï»¿')) return;
  const declared = mayDeclare && DECLARATION.exec(western)?.[2];
  if (declared && !/^utf/i.test(declared)) return declared;
  if (!NOT_WESTERN.test(western)) return GUESS;
}

/** Points the user to the first word that depends on the code page. */
function firstForeignWord(text: string, foreign: RegExp): { line: number; word: string } {
  const at = Math.max(0, text.search(foreign));
  const before = /[\p{L}\p{N}]*$/u.exec(text.slice(Math.max(0, at - 20), at))![0];
  const after = /^.?[\p{L}\p{N}\ufffd]*/u.exec(text.slice(at, at + 20))![0];
  return { line: text.slice(0, at).split(/\r\n?|\n/).length, word: before + after };
}

export interface DecodedText {
  /** If there is a `fault`, this is UTF-8's reading, with U+FFFD for what it could not read. */
  text: string;
  /** The encoding that it was read in, unless that is UTF-8. */
  encoding?: string;
  /** Present if the code page is a guess. Like `fault`, it is the rest of a sentence that starts with the file's name. */
  doubt?: string;
  fault?: string;
}

/**
 * Reads bytes that are meant to be text, in whatever encoding an editor or a shell is likely to have saved. In prose, a
 * declared encoding is only quoted code, so it counts only with `mayDeclare`.
 */
export function decodeText(bytes: Uint8Array, mayDeclare = false): DecodedText {
  const utf8 = decode(bytes, 'utf-8');
  if (utf8 !== undefined) return { text: utf8 };
  const encoding = utf16Order(bytes) ?? legacyEncoding(bytes, mayDeclare);
  const text = encoding && decode(bytes, encoding);
  if (text !== undefined) {
    if (encoding !== GUESS) return { text, encoding };
    const { line, word } = firstForeignWord(text, /[^\0-\x7f]/);
    const advice = `If line ${line} should not say “${word}”, save it as UTF-8.`;
    return { text, encoding, doubt: `is not UTF-8, and was read as ${GUESS}. ${advice}` };
  }
  // A UTF-8 source file may hold a NUL on purpose, though never among its first characters as UTF-32 does.
  const loose = new TextDecoder().decode(bytes);
  if (!loose.slice(0, 4).includes('\0') && !loose.includes('\ufffd')) return { text: loose };
  const { line } = firstForeignWord(loose, /\ufffd/);
  return { text: loose, fault: `is not UTF-8, UTF-16 or ${GUESS} text (line ${line}). Save it as UTF-8.` };
}

/** Turns a project's file into text where it is text. */
export function decodeFile(path: string, bytes: Uint8Array): Decoded {
  if (BINARY.test(path)) return { content: bytes };
  const utf8 = decode(bytes, 'utf-8');
  if (utf8 !== undefined) return { content: utf8 };
  if (!TEXT.test(path)) return { content: bytes };
  // Astro serves these byte for byte, whatever they hold.
  if (path.startsWith('public/')) return { content: bytes, note: `${path} is not UTF-8. It is served as it is.` };

  const { text, encoding, doubt, fault } = decodeText(bytes, !PROSE.test(path));
  if (fault) return { note: `${path} was left out: it ${fault}` };
  if (!encoding) return { content: text };
  const redeclare = (all: string, start: string, name: string) => (/^utf-?8$/i.test(name) ? all : `${start}utf-8`);
  const content = PROSE.test(path) ? text : text.replace(DECLARATION, redeclare);
  return { content, note: `${path} ${doubt ?? `was read as ${encoding} and is now UTF-8.`}` };
}
