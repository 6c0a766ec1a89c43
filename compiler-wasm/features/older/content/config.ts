import { dirname, join, relative } from 'pathe';
import { append, insert, replace, requote, wrap, type Edit } from '../syntax/edits.ts';
import { originOf, specifiersOf } from '../syntax/origin.ts';
import { definedObject, exportNamed, valueOf } from '../syntax/scope.ts';
import { keyOf, leadingText, propertyOf, type Node, type Source } from '../syntax/source.ts';
import { RUNTIME, quote, type Api, type Facts, type Finder, type Use } from '../use.ts';
import { MIGRATION, REMOVED_IN, loaderCode } from './migration.ts';

const OLD_PLACE: Api = {
  name: 'A config inside src/content/',
  removedIn: REMOVED_IN,
  today: 'Move it to src/content.config.ts.',
};

const withoutLoader = (name: string, folder: string): Api => ({
  name: `A collection without a loader (${name})`,
  removedIn: REMOVED_IN,
  today: `In src/content.config.ts, give it loader: glob({ base: './${folder}', pattern }) and no type.`,
});

export const isInOldPlace = (path: string): boolean => /\/content\/config\.\w+$/.test(path);

const collectionsOf = (source: Source) => valueOf(exportNamed(source, 'collections')?.local);

/** Lists the config's collections. A collection that is not defined by a plain object literal has no `object`. */
function definitions(source: Source): { name?: string; object?: Node }[] {
  return (collectionsOf(source)?.properties ?? [undefined]).map((property?: Node) => {
    const value = valueOf(property?.value);
    const isPlain =
      value?.type === 'ObjectExpression' || /\.defineCollection$/.test(value?.callee ? originOf(value.callee) : '');
    const object = isPlain ? definedObject(value) : undefined;
    return { name: property && keyOf(property), object: object?.properties.every(keyOf) ? object : undefined };
  });
}

export const lacksLoaders = (source: Source): boolean =>
  definitions(source).some(({ object }) => object && !propertyOf(object, 'loader'));

const collectionsCode = (written: string, { srcDir, contentFolders }: Facts) => [
  `${RUNTIME}.withLoaders(${written}`,
  `, __glob, ${quote(`${srcDir}content`)}, ${quote(contentFolders)})`,
];

const GLOB_IMPORT = `import { glob as __glob } from 'astro/loaders';`;

/** Returns the code that runs in place of a content config that is missing or in the old location. */
export function generatedConfig(facts: Facts): string {
  const written = facts.contentConfig
    ? `import * as written from ${quote(`/${facts.contentConfig}`)};`
    : 'const written = {};';
  return `${GLOB_IMPORT} ${written} export const collections = ${collectionsCode('written.collections', facts).join('')};`;
}

const folderCollections = (glob: string, folders: Facts['contentFolders'], srcDir: string) =>
  Object.entries(folders)
    .map(([name, kind]) => {
      const key = /^[a-z]\w*$/i.test(name) ? name : quote(name);
      return `\n  ${key}: defineCollection({ ${loaderCode(glob, kind, `${srcDir}content/${name}`)} }),`;
    })
    .join('');

/** The config that a fix writes for a project that has none. */
export const newConfig = ({
  contentFolders,
  srcDir,
}: Facts): string => `import { defineCollection } from 'astro:content';
import { glob } from 'astro/loaders';

export const collections = {${folderCollections('glob', contentFolders, srcDir)}
};
`;

function addLoader(source: Source, object: Node, glob: string, folder: string): Edit {
  const type = propertyOf(object, 'type');
  const loader = loaderCode(glob, leadingText(valueOf(type?.value)) === 'data' ? 'data' : 'content', folder);
  if (type) return replace(type, loader);
  const gap = /^\s*/.exec(source.text.slice(object.start + 1))![0];
  return insert(object.start + 1, `${gap}${loader},`);
}

function migrate(source: Source, facts: Facts): Edit[] | undefined {
  const all = definitions(source);
  const objects = all.map(({ object }) => object);
  if (all.some(({ name, object }) => !name || !object) || new Set(objects).size < all.length) return undefined;
  const older = all.filter(({ object }) => !propertyOf(object, 'loader'));
  const glob: string = specifiersOf(source, 'astro/loaders', 'glob')[0]?.local.name ?? 'glob';
  const edits = older.map(({ name, object }) => addLoader(source, object!, glob, `${facts.srcDir}content/${name}`));

  const undeclared = Object.entries(facts.contentFolders).filter(
    ([folder]) => !all.some(({ name }) => name === folder),
  );
  const imports = [];
  if (older.length === all.length && undeclared.length) {
    edits.push(
      insert(collectionsOf(source)!.start + 1, folderCollections(glob, Object.fromEntries(undeclared), facts.srcDir)),
    );
    if (!specifiersOf(source, 'astro:content', 'defineCollection').length)
      imports.push(`import { defineCollection } from 'astro:content';\n`);
  }
  if (edits.length && !specifiersOf(source, 'astro/loaders', 'glob').length)
    imports.push(`import { glob } from 'astro/loaders';\n`);
  return [insert(source.statements[0].start, imports.join('')), ...edits];
}

/** Keeps relative imports right when the config moves up a folder. */
export function movedImports({ path, nodes }: Source, config: string): Edit[] {
  const stem = config.replace(/\.\w+$/, '');
  const folder = dirname(path === config ? dirname(path) : path);
  return nodes.flatMap(({ source }) => {
    if (!source?.value?.startsWith?.('.')) return [];
    const target = join(dirname(path), source.value);
    const isConfig = target.replace(/\.m?[jt]s$/, '') === stem;
    if (!isConfig && path !== config) return [];
    const moved = relative(folder, isConfig ? target.replace(/\/(config[.\w]*)$/, '.$1') : target);
    return requote(source, moved.startsWith('../') ? moved : `./${moved}`);
  });
}

export const findContentConfig: Finder = (source, facts) => {
  if (source.path !== facts.contentConfig || facts.collections !== 'older') return { uses: [] };
  const fix = migrate(source, facts);
  const uses: Use[] = definitions(source).flatMap(({ name, object }) => {
    if (!name || !object || propertyOf(object, 'loader')) return [];
    const at = (propertyOf(object, 'type') ?? object).start;
    return { api: withoutLoader(name, `${facts.srcDir}content/${name}`), at, fix, together: MIGRATION };
  });
  if (isInOldPlace(source.path)) {
    const at = exportNamed(source, 'collections')?.node.start ?? 0;
    uses.push({ api: OLD_PLACE, at, fix, together: MIGRATION });
    return { uses, fixedAt: source.path.replace(/\/(config\.\w+)$/, '.$1') };
  }
  const [before, after] = collectionsCode('', facts);
  return { uses, run: [...wrap(collectionsOf(source)!, before, after), append(source, `;${GLOB_IMPORT}`)] };
};
