// Many arrays of bytes as one: a line of JSON that lists them, and then their bytes.
import { joinBytes } from '../../../protocol/body-port.ts';
import { asBytes, asText } from '../files/file-system.ts';

const NEWLINE = 10;

export function join<Label>(parts: [Label, Uint8Array][]): Uint8Array {
  const listing = JSON.stringify(parts.map(([label, { length }]) => [label, length]));
  return joinBytes([asBytes(`${listing}\n`), ...parts.map(([, bytes]) => bytes)]);
}

/** Each part is a copy, so that one which stays in memory does not keep all the others there. */
export function split<Label>(joined: Uint8Array): [Label, Uint8Array][] {
  let offset = joined.indexOf(NEWLINE) + 1;
  const listing: [Label, number][] = JSON.parse(asText(joined.subarray(0, offset)));
  return listing.map(([label, length]) => [label, joined.slice(offset, (offset += length))]);
}
