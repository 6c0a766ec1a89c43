// Every text that Node code reads comes through here, so that it is decoded as an import into the app would be.
// So does every warning that it prints.
import fs from 'node:fs';
import { decodeText } from '../project/archive/decode-file.ts';

/**
 * Replaces control characters other than newlines. Names and messages can come from a stranger's link or from a
 * project's code, and a terminal would obey the escape codes in them.
 */
export const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, '\ufffd');

export const warn = (text: string): void => console.error(`warning: ${printable(text)}`);

const told = new Set<string>();

/** A build reads each tutorial several times. */
export function warnOnce(note: string | undefined): void {
  if (note && !told.has(note)) warn(note);
  if (note) told.add(note);
}

/** Gives the text with line feeds only. Warns if the code page is a guess, and throws if it cannot be guessed. */
export function readText(file: string): string {
  const { text, doubt, fault } = decodeText(fs.readFileSync(file));
  if (fault) throw new Error(`It ${fault}`);
  warnOnce(doubt && `${file} ${doubt}`);
  return text.replace(/\r\n?/g, '\n');
}

/** For a file of which only the ASCII matters. It neither warns nor refuses. */
export const readLoosely = (file: string): string => decodeText(fs.readFileSync(file)).text;
