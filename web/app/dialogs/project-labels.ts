// The words that tell one row of the Projects dialog from another.
import { titleOf, type Origin, type ProjectDetails, type ProjectRecord } from '../../../project/saved-project.ts';

const MOST_CHARACTERS = 120;

const ORIGINS: Record<Origin['kind'], (name: string) => string> = {
  link: () => 'From a link',
  example: (name) => (name === 'scratch' ? 'Made here' : `From the ${name} example`),
  github: (name) => `From GitHub: ${name}`,
  gist: (name) => `From gist ${name}`,
  import: () => 'Imported',
  report: () => 'From a bug report',
};

export function originLabel({ origin, trusted }: ProjectDetails): string {
  if (origin) return ORIGINS[origin.kind](origin.name ?? '');
  return trusted ? 'Made here' : 'From a link or an import';
}

/** Gives the time for today, and the date for any other day, so that it leaves room on a phone. */
export function whenLabel(updated: number, now = new Date()): string {
  const date = new Date(updated);
  const isToday = date.toDateString() === now.toDateString();
  return date.toLocaleString('en', isToday ? { timeStyle: 'short' } : { dateStyle: 'medium' });
}

/**
 * For each project that shares its title, finds the line of its open file that the fewest of its namesakes have. A
 * project gets none if they all have every line of it.
 */
export async function tellingLines(
  records: ProjectRecord[],
  readOpenFile: (record: ProjectRecord) => Promise<unknown>,
): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  for (const title of new Set(records.map(titleOf))) {
    const namesakes = records.filter((record) => titleOf(record) === title);
    if (namesakes.length < 2) continue;
    const texts = await Promise.all(namesakes.map(readOpenFile));
    const lines = texts.map(
      (text) => new Set(typeof text === 'string' ? text.split('\n').map((line) => line.trim()) : []),
    );
    const owners = new Map<string, number>();
    for (const own of lines) for (const line of own) owners.set(line, (owners.get(line) ?? 0) + 1);
    for (const [index, { id }] of namesakes.entries()) {
      let fewest = namesakes.length;
      for (const line of lines[index]) {
        if (!/[\p{L}\p{N}]/u.test(line) || owners.get(line)! >= fewest) continue;
        fewest = owners.get(line)!;
        found.set(id, line.slice(0, MOST_CHARACTERS));
      }
    }
  }
  return found;
}
