export const LINE_RANGES = /^\s*\d{1,6}(-\d{1,6})?(\s*,\s*\d{1,6}(-\d{1,6})?)*\s*$/;

/** `2-4,7` gives 2, 3, 4 and 7. Lines past `last` are left out. */
export function linesIn(ranges: string, last: number): number[] {
  const lines = new Set<number>();
  for (const [, from, to = from] of ranges.matchAll(/(\d+)(?:-(\d+))?/g)) {
    for (let line = Math.max(Number(from), 1); line <= Math.min(Number(to), last); line++) lines.add(line);
  }
  return [...lines];
}
