// Turns Expressive Code's markers into the ranges that an element reads.
import { dedent } from '../protocol/text.ts';
import { LINE_RANGES } from '../project/embed/line-ranges.ts';
import type { Marker } from './fence-options.ts';

/** If a regular expression has groups, only what they match is marked. */
function partsMatching({ form, value }: Marker, lines: string[]): string[] {
  const pattern = new RegExp(form === 'text' ? value.replace(/[^\w\s]/g, '\\$&') : value, 'dg');
  return lines.flatMap((line, index) =>
    [...line.matchAll(pattern)].flatMap(({ indices }) => {
      const [whole, ...groups] = indices!;
      const parts = groups.some(Boolean) ? groups.filter(Boolean) : [whole];
      return parts.flatMap((part) => (part![0] < part![1] ? `${index + 1}:${part!.join('-')}` : []));
    }),
  );
}

/** Adds a fence's markers to its file's options. Throws if one cannot be read. */
export function markerAttributes(markers: Marker[], code: string, given: Record<string, string>) {
  const options = { ...given };
  // The element drops the empty lines at the start of a file, and the indentation that its lines share.
  const lines = dedent(code).split('\n');
  const dropped = Math.max(
    0,
    code.split('\n').findIndex((line) => line.trim()),
  );
  for (const marker of markers) {
    const { kind, form, value } = marker;
    if (form === 'lines' && !LINE_RANGES.test(value)) throw new Error(`"${kind}" must be lines such as {2-4,7}`);
    const ranges =
      form === 'lines'
        ? value.replace(/\d+/g, (line) => String(Math.max(1, Number(line) - dropped)))
        : partsMatching(marker, lines).join();
    const name = kind === 'mark' && form === 'lines' ? 'highlight' : kind;
    if (ranges) options[name] = [options[name], ranges].filter(Boolean).join();
  }
  return options;
}
