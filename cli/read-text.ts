// Every text that the command reads comes through here, so that it is decoded as an import into the app would be.
import fs from 'node:fs';
import { decodeText } from '../web/project/archive/decode-file.ts';
import { warn } from './command.ts';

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
