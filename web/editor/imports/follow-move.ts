import type { Files } from '../../../protocol/files.ts';
import { baseName, folderOf, isWithin, movedPath } from '../../../project/paths.ts';
import { ASTRO_CONFIG, readAliases, resolvePath, type Alias } from '../../../project/imports/aliases.ts';
import { findMentions, type FoundMention, type Mention, type MentionKind } from '../../../project/imports/mentions.ts';
import {
  filesBySpelling,
  isRelative,
  readingsOf,
  relativeSpecifier,
  spellingsOf,
  throughAlias,
} from '../../../project/imports/resolving.ts';
import { editableText } from '../line-endings.ts';
import { modeFor } from '../modes/modes.ts';

type Edit = Mention & { insert?: string };

/** A larger file is a bundle or data, and would take seconds to parse. */
const MAX_PARSED = 500_000;
const CONTENT_CONFIG = /(^|\/)(content[./]|live\.)config\.m?[jt]s$/;

function applyEdits(text: string, edits: Edit[]): string {
  // An alias's target is also one of its file's strings, so a place may be listed twice.
  const byPlace = new Map(edits.flatMap((edit) => (edit.insert === undefined ? [] : [[edit.from, edit]])));
  return [...byPlace.values()]
    .sort((a, b) => b.from - a.from)
    .reduce((result, { from, text: old, insert = '' }) => {
      const escaped = insert.replace(/["'`]/g, (quote) => (quote === text[from - 1] ? `\\${quote}` : quote));
      return result.slice(0, from) + escaped + result.slice(from + old.length);
    }, text);
}

/** Splits a glob into the folders that it spells out and the rest. */
function splitPattern(pattern: string): [fixed: string, rest: string] {
  const at = pattern.search(/\/[^/]*[*{]|\/$|$/);
  return [pattern.slice(0, at), pattern.slice(at)];
}

/** A project's files and aliases, before or after the move. */
class Layout {
  readonly aliases: Alias[];
  readonly #scripts: Map<string, string>;
  readonly #styles: Map<string, string>;

  constructor(files: Files) {
    this.aliases = readAliases(files);
    this.#scripts = filesBySpelling(Object.keys(files), false);
    this.#styles = filesBySpelling(Object.keys(files), true);
  }

  /** A pattern is taken at its word, since it need not match any file. */
  find(specifier: string, importer: string, kind: MentionKind) {
    const known = kind === 'style' ? this.#styles : this.#scripts;
    return readingsOf(specifier, importer, this.aliases, kind === 'style' || kind === 'asset')
      .map((reading) => ({ ...reading, file: kind === 'pattern' ? reading.path : known.get(reading.path) }))
      .find(({ file }) => file !== undefined);
  }
}

// Finds the places where a file names another, with the parsers that highlight it.

const canImport = (path: string): boolean =>
  /\.(astro|[cm]?[jt]sx?|mdx?|markdown|vue|svelte|p?css|s[ac]ss|less)$/.test(path) && !/^(public|dist)\//.test(path);

async function mentionsIn(path: string, stored: string): Promise<FoundMention[]> {
  const text = editableText(stored);
  // A `<style lang="scss">` is parsed only if its mode is there already.
  for (const lang of ['scss', 'sass']) if (text.includes(lang)) await modeFor(`.${lang}`)!.load();
  const { language } = await modeFor(path.replace(/\.less$/, '.scss'))!.load();
  const mentions = findMentions(language.parser.parse(text), text, path);
  // The parsers are given the editor's form of the text, which lacks these characters.
  const dropped = [...stored.matchAll(/^\uFEFF|\r(?=\n)/g)].map(({ index }, count) => index - count);
  return mentions.map((one) => ({ ...one, from: one.from + dropped.filter((at) => at <= one.from).length }));
}

/**
 * Works out what else must change when the file or folder `from` becomes `to`: the imports of it, its own relative
 * imports, and the paths in config files. Returns the new texts, by the paths that the files have after the move.
 */
export async function followMove(files: Files, from: string, to: string): Promise<Record<string, string>> {
  const moved = (path: string) => movedPath(path, from, to);
  const before = new Layout(files);
  const edits = new Map<string, Edit[]>();
  const add = (file: string, edit: Edit) => edits.set(file, [...(edits.get(file) ?? []), edit]);
  const edited = () =>
    Object.fromEntries([...edits].map(([file, list]) => [moved(file), applyEdits(files[file] as string, list)]));

  function newConfigPath(text: string, base: string): string | undefined {
    const [fixed, rest] = splitPattern(text);
    const path = resolvePath(base, fixed);
    if (!isWithin(path, from)) return undefined;
    const steps = relativeSpecifier(moved(path), `${base}/_`);
    return (isRelative(fixed) ? steps : steps.replace(/^\.\//, fixed.startsWith('/') ? '/' : '')) + rest;
  }

  // An alias follows its folder, which leaves the imports that use it as they are.
  for (const { written } of before.aliases)
    if (written) add(written.file, { ...written, insert: newConfigPath(written.text, written.base) });
  const entries = Object.entries(files).map(([path, content]) => [moved(path), content]);
  const after = new Layout({ ...Object.fromEntries(entries), ...edited() });

  /** Keeps the specifier's style where it can: its alias, and whether it has an extension. */
  function newSpecifier(text: string, importer: string, kind: MentionKind): string | undefined {
    const [specifier, rest] = kind === 'pattern' ? splitPattern(text) : [text, ''];
    const old = before.find(specifier, importer, kind);
    if (!old) return undefined;
    const file = moved(old.file!);
    const works = (candidate?: string) => !!candidate && after.find(candidate, moved(importer), kind)?.file === file;
    if (works(specifier)) return undefined;
    const spellings = spellingsOf(file, kind === 'style');
    const rank = spellingsOf(old.file!, kind === 'style').indexOf(old.path);
    const paths = [spellings[rank] ?? (rank === 3 ? spellings[2] : undefined), file].filter(
      (path) => path !== undefined,
    );
    const aliases = old.alias
      ? [old.alias, ...after.aliases.toSorted((a, b) => b.target.length - a.target.length)]
      : [];
    const candidates = paths.flatMap((path) => {
      const steps = relativeSpecifier(path, moved(importer));
      const bare = old.alias || isRelative(specifier) ? undefined : steps.replace(/^\.\//, '');
      return [...aliases.map((alias) => throughAlias(path, alias)), bare, steps];
    });
    const found = candidates.find(works);
    return found && found + rest;
  }

  // A specifier that leads to a moved file has the name of that file or of its folder, or else is all dots.
  const names = Object.keys(files)
    .filter((path) => isWithin(path, from))
    .flatMap((path) => [baseName(path).replace(/^_|(?<=.)\..*/g, ''), baseName(folderOf(path))]);
  const signs = [
    ...new Set([baseName(from), ...names, ...before.aliases.flatMap(({ name, isPrefix }) => (isPrefix ? [] : name))]),
  ];
  for (const [path, text] of Object.entries(files)) {
    if (typeof text !== 'string' || !canImport(path) || text.length > MAX_PARSED) continue;
    if (!isWithin(path, from) && !signs.some((sign) => text.includes(sign)) && !/\.\/?["']/.test(text)) continue;
    const isConfig = ASTRO_CONFIG.test(path) || CONTENT_CONFIG.test(path);
    for (const { kind, ...mention } of await mentionsIn(path, text)) {
      if (kind !== 'string') add(path, { ...mention, insert: newSpecifier(mention.text, path, kind) });
      else if (isConfig && /^(\.|src)\//.test(mention.text))
        add(path, { ...mention, insert: newConfigPath(mention.text, '') });
    }
  }
  const unchanged = new Map(Object.entries(files).map(([path, content]) => [moved(path), content]));
  return Object.fromEntries(Object.entries(edited()).filter(([path, text]) => text !== unchanged.get(path)));
}
