import type { Files } from '../../protocol/files.ts';
import { checkProject } from '../../protocol/limits.ts';
import { openLink } from '../../project/link.ts';
import { projectFromJson } from '../../project/project.ts';
import { storedAddress } from '../../project/stored/addresses.ts';
import { fetchJson } from '../../project/http/fetch-json.ts';
import { readInline } from './inline-source.ts';
import type { Loading, Source } from './source.ts';

type Owner = Element & Record<'link' | 'src' | 'github' | 'gist', string>;

/** Waits for the document to be parsed, because an element that the parser has only just opened has no children yet. */
const parsed = () =>
  document.readyState === 'loading' &&
  new Promise((resolve) => document.addEventListener('readystatechange', resolve, { once: true }));

/** Loads the first source that is given: `files`, `link`, `src`, `github`, `gist`, or the element's children. */
export async function loadSource(owner: Owner, files: Files | undefined, loading: Loading): Promise<Source> {
  if (files) {
    checkProject(files);
    return { project: { files: { ...files } }, trusted: true };
  }
  if (owner.link) return { project: openLink(owner.link), trusted: false };
  if (owner.src) {
    const { src } = owner;
    const json = await fetchJson(src);
    const project = projectFromJson(json);
    return { project, trusted: true, stored: storedAddress(Object(json).stored, new URL(src, document.baseURI).href) };
  }
  if (owner.github || owner.gist) return (await import('./github-source.ts')).loadFromGitHub(owner, loading);
  await parsed();
  const { files: inline, ...marks } = readInline(owner);
  if (!Object.keys(inline).length) {
    throw new Error('This playground has no files. Give it <pre data-file> children, a link, a src or files.');
  }
  checkProject(inline);
  return { project: { files: inline }, trusted: true, marks };
}
