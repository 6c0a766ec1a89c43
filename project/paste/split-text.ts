import { pathFault, type Files } from '../../protocol/files.ts';
import { checkProject, checkTotals } from '../../protocol/limits.ts';
import { placesFor } from '../loose-files.ts';
import { placementFault } from '../paths.ts';
import { splitAtFences } from './fenced-text.ts';
import { nameOnItsOwn } from './file-names.ts';
import { splitAtHeadings, type HeadedText, type NamedText } from './headed-text.ts';

/** Parsing much more Markdown than this would freeze the page. */
export const MOST_CHARACTERS = 1_000_000;

const FENCE = /^[\s>]{0,20}(```|~~~)/m;

export interface Split {
  files: Files;
  /** Sentences to show the user, about the parts of the text that are in no file. */
  notes: string[];
}

const startsWithFence = (content: string) => FENCE.test(content.split('\n', 1)[0]);

/** A Markdown file may have fences of its own. In any other, a fence suggests that the whole text is Markdown. */
const isMarkdownAround = ({ name, content }: NamedText) =>
  /\.mdx?$/.test(name) ? startsWithFence(content) : FENCE.test(content);

/** A list of paths has no text under them, and holds no files. */
function splitAtPaths(text: string): HeadedText {
  const headed = splitAtHeadings(text, nameOnItsOwn);
  return headed.files.every(({ content }) => content) ? headed : { preamble: text, files: [] };
}

function findFiles(text: string, notes: string[]): NamedText[] {
  const headed = splitAtHeadings(text);
  if (FENCE.test(headed.preamble) || headed.files.some(isMarkdownAround)) {
    const { files, unnamed } = splitAtFences(text);
    // A fence in the middle of a headed file may be only text, such as a string in a script.
    const isAroundFences = FENCE.test(headed.preamble) || headed.files.some(({ content }) => startsWithFence(content));
    if (isAroundFences || files.length >= new Set(headed.files.map(({ name }) => name)).size) {
      const blocks = unnamed === 1 ? 'One code block has' : `${unnamed} code blocks have`;
      if (unnamed) notes.push(`${blocks} no file name, and will be left out.`);
      return files;
    }
  }
  const { preamble, files } = headed.files.length ? headed : splitAtPaths(text);
  if (preamble) notes.push('The text before the first file name will be left out.');
  return files;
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
