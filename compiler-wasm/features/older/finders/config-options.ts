import { insert, removeItem, replace, requote } from '../syntax/edits.ts';
import { definedObject, valueOf } from '../syntax/scope.ts';
import { keyOf, leadingText, propertyOf, textOf, type Node, type Source } from '../syntax/source.ts';
import type { Api, Finder, Use } from '../use.ts';

const HYBRID: Api = {
  name: "output: 'hybrid'",
  removedIn: '5.0',
  today: "Use output: 'static', where a page can also opt out of prerendering.",
};

const BUILD_OPTIONS: Api = { name: 'buildOptions.site', removedIn: '0.26', today: 'Use the site option.' };

/** Flags whose features became part of Astro. */
const FINISHED_FLAGS = [
  'middleware',
  'hybridOutput',
  'viewTransitions',
  'assets',
  'redirects',
  'contentCollections',
  'contentLayer',
  'serverIslands',
  'actions',
];

export const configObject = ({ statements }: Source): Node | undefined =>
  definedObject(statements.find(({ type }) => type === 'ExportDefaultDeclaration')?.declaration);

export const optionOf = (object: Node | undefined, name: string): Node | undefined =>
  valueOf(propertyOf(object, name)?.value);

const choices = (node: Node | undefined): Node[] =>
  node?.type === 'ConditionalExpression'
    ? [node.consequent, node.alternate].flatMap((branch) => choices(valueOf(branch)))
    : node
      ? [node]
      : [];

export const findConfigOptions: Finder = (source) => {
  const config = configObject(source);
  const together = { label: 'Update the config', across: 'file' } as const;
  const uses: Use[] = [];
  const add = (api: Api, { start }: Node, edits: Use['run']) =>
    uses.push({ api, at: start, run: edits, fix: edits, together });

  for (const output of choices(optionOf(config, 'output')))
    if (leadingText(output) === 'hybrid') add(HYBRID, output, [requote(output, 'static')]);

  const all: Node[] = optionOf(config, 'experimental')?.properties ?? [];
  const flags = all.filter((flag) => FINISHED_FLAGS.includes(keyOf(flag)!));
  for (const flag of flags) {
    const api = { name: `The flag experimental.${keyOf(flag)}`, today: 'Delete it: the feature is always on.' };
    const item = flags.length === all.length ? propertyOf(config, 'experimental')! : flag;
    add(api, flag, [removeItem(source, item, item.parent.properties)]);
  }

  const site = propertyOf(optionOf(config, 'buildOptions'), 'site');
  if (site && !propertyOf(config, 'site')) {
    const option = propertyOf(config, 'buildOptions')!;
    const { properties } = site.parent;
    const moved = textOf(source, site);
    const edits =
      properties.length === 1
        ? [replace(option, moved)]
        : [insert(option.start, `${moved}, `), removeItem(source, site, properties)];
    add(BUILD_OPTIONS, site, edits);
  }
  return { uses };
};
