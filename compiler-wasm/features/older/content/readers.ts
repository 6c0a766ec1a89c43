import { renamedExport } from '../finders/moved-imports.ts';
import { insert, replace, requote, type Edit } from '../syntax/edits.ts';
import { callsOf, importsOf, readsOf, specifiersOf } from '../syntax/origin.ts';
import { callOf, leadingText, type Node, type Source } from '../syntax/source.ts';
import { RUNTIME, type Api, type Facts, type Finder, type Use } from '../use.ts';
import { readsEntry } from './entries.ts';
import { MIGRATION, REMOVED_IN } from './migration.ts';

const removed = (name: string, today: string): Api => ({ name, today, removedIn: REMOVED_IN });

const SLUG = removed('entry.slug', 'Use entry.id.');
const RENDER = removed('entry.render()', 'Use render(entry), imported from astro:content.');
const NO_CONFIG = removed('A collection with no config', 'Define it in src/content.config.ts, with a glob() loader.');

/** Replaces `astro:content` in a project with older collections. Its path is outside the project. */
export const API_MODULE = {
  path: '/older-astro/content.js',
  code: `import * as api from 'astro:content';
export * from 'astro:content';
export const { getCollection, getEntry, getEntries, reference } = ${RUNTIME}.contentApi(api);`,
};

function slugUse(read: Node): Use {
  const fix = [replace(read.key ?? read.property, read.shorthand ? 'id: slug' : read.computed ? "'id'" : 'id')];
  return { api: SLUG, at: (read.key ?? read.property).start, fix, together: MIGRATION };
}

function importRender(source: Source): { name: string; edits: Edit[] } {
  const [existing] = specifiersOf(source, 'astro:content', 'render');
  if (existing) return { name: existing.local.name, edits: [] };
  const name = source.nodes.some((node) => node.name === 'render' && node.parent.property !== node)
    ? 'renderEntry'
    : 'render';
  const specifier = name === 'render' ? name : `render as ${name}`;
  const first = importsOf(source, 'astro:content')
    .map(({ parent }) => parent.importKind !== 'type' && parent.specifiers?.[0])
    .find((node) => node?.type === 'ImportSpecifier');
  if (first) return { name, edits: [insert(first.start, `${specifier}, `)] };
  const line = `import { ${specifier} } from 'astro:content';\n`;
  const [statement] = source.statements;
  return { name, edits: [statement ? insert(statement.start, line) : insert(0, `---\n${line}---\n`)] };
}

function renderUses(source: Source, read: Node): Use[] {
  const use = { api: RENDER, at: (read.key ?? read.property).start, together: MIGRATION };
  if (read.type === 'Property') return [use];
  const call = callOf(read);
  if (!call || call.arguments.length) return [];
  if (read.computed) return [use];
  const { name, edits } = importRender(source);
  const dot = source.text.slice(0, read.property.start).search(/\s*\??\.\s*$/);
  return [{ ...use, fix: [...edits, insert(call.start, `${name}(`), replace({ start: dot, end: call.end }, ')')] }];
}

/** Finds the calls that read a folder of `src/content/` as a collection, in a project with no content config. */
const undefinedCollections = (source: Source, { contentFolders }: Facts): Use[] =>
  ['getCollection', 'getEntry', 'getEntryBySlug', 'getDataEntryById']
    .flatMap((name) => callsOf(source, `astro:content.${name}`))
    .filter(
      ({ arguments: [name] }) => name?.type !== 'Literal' || Object.hasOwn(contentFolders, leadingText(name) ?? ''),
    )
    .map(({ start }) => ({ api: NO_CONFIG, at: start, fix: [], together: MIGRATION }));

export const findContentReaders: Finder = (source, facts) => {
  if (facts.collections === 'flagged') return { uses: [] };
  const isOlder = facts.collections === 'older';
  const isEntry = readsEntry(source, isOlder);
  const slugs = readsOf(source, /\.slug$/);
  const setsSlugs = slugs.some((read) => read.parent.type === 'AssignmentExpression' && read.parent.left === read);
  const fields = [
    ...(setsSlugs ? [] : slugs).filter(isEntry).map(slugUse),
    ...readsOf(source, /\.render$/)
      .filter(isEntry)
      .flatMap((read) => renderUses(source, read)),
  ];
  const lookups = ['getEntryBySlug', 'getDataEntryById'].flatMap((name) =>
    renamedExport(source, 'astro:content', [name, 'getEntry'], removed(`${name}()`, 'Use getEntry().'), MIGRATION),
  );
  if (!isOlder) return { uses: [...fields.map((use) => ({ ...use, run: use.fix })), ...lookups] };
  return {
    uses: [...fields, ...lookups, ...(facts.contentConfig ? [] : undefinedCollections(source, facts))],
    run: importsOf(source, 'astro:content').map((node) => requote(node, API_MODULE.path)),
  };
};
