import { pathFault, type Files } from '../../../protocol/files.ts';
import { checkProject, checkTotals } from '../../../protocol/limits.ts';
import { placesFor } from '../loose-files.ts';
import { placementFault } from '../paths.ts';
import { splitAtFences } from './fenced-text.ts';
import { splitAtHeadings, type NamedText } from './headed-text.ts';

/** Parsing much more Markdown than this would freeze the page. */
export const MOST_CHARACTERS = 1_000_000;

const FENCE = /^[\s>]{0,20}(```|~~~)/m;

export interface Split {
  files: Files;
  /** Sentences to show the user, about the parts of the text that are in no file. */
  notes: string[];
}

function findFiles(text: string, notes: string[]): NamedText[] {
  const headed = splitAtHeadings(text);
  // A Markdown file among headed files may have fences of its own.
  const holdsFences = ({ name, content }: NamedText) =>
    FENCE.test(content) && (!/\.mdx?$/.test(name) || FENCE.test(content.split('\n', 1)[0]));
  const isHeaded = headed.files.length > 0 && !FENCE.test(headed.preamble) && !headed.files.some(holdsFences);
  if (!isHeaded && FENCE.test(text)) {
    const { files, unnamed } = splitAtFences(text);
    if (unnamed)
      notes.push(
        `${unnamed === 1 ? 'One code block has' : `${unnamed} code blocks have`} no file name, and will be left out.`,
      );
    return files;
  }
  if (headed.preamble) notes.push('The text before the first file name will be left out.');
  return headed.files;
}

/** Drops a folder such as `my-site/` that all the paths start with. */
function unwrapped(files: NamedText[]): NamedText[] {
  const wrapper = files.map(({ name }) => /^(?!src\/|public\/)((?:[^/.][^/]*\/)+?)src\//.exec(name)?.[1]).find(Boolean);
  if (!wrapper || !files.every(({ name }) => name.startsWith(wrapper))) return files;
  return files.map(({ name, content }) => ({ name: name.slice(wrapper.length), content }));
}

/** Finds the files that are written out in an issue or an article. Returns nothing if the text names none. */
export function splitText(text: string): Split | undefined {
  if (text.length > MOST_CHARACTERS) return;
  const notes: string[] = [];
  const found = unwrapped(findFiles(text.replace(/\r\n?/g, '\n'), notes));
  checkTotals(found.length, 0);

  const files = new Map<string, string>();
  for (const [at, path] of placesFor(found).entries()) {
    const { content } = found[at];
    const fault = pathFault(path)
      ? `Its path ${pathFault(path)}.`
      : !files.has(path) && placementFault([...files.keys()], path);
    if (fault) {
      notes.push(`${path} will be left out. ${fault}`);
      continue;
    }
    if (files.has(path) && files.get(path) !== content)
      notes.push(`${path} is given more than once. The last one counts.`);
    files.set(path, content);
  }
  if (!files.size) return;
  const split = { files: Object.fromEntries(files), notes: [...new Set(notes)] };
  checkProject(split.files);
  return split;
}
