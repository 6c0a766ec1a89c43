import { htmlLanguage } from '@codemirror/lang-html';
import { delimitedIndent, foldInside, foldNodeProp, indentNodeProp } from '@codemirror/language';
import { NodeProp, NodeSet, NodeType, Tree } from '@lezer/common';
import { styleTags, tags } from '@lezer/highlight';
import type { Piece } from '../../../../project/imports/astro-scanner.ts';

const htmlTypes = htmlLanguage.parser.nodeSet.types;

/**
 * In an entry of two words, the first is the scanner's name for the node and the second is its name in the tree. The
 * second is one of HTML's names, so that CodeMirror's tools for HTML work on the node.
 */
const ownNames = [
  ...['Frontmatter', 'Fence', 'FrontmatterCode', 'Expression', 'ExpressionStart', 'ExpressionEnd', 'Spread', 'Code'],
  ...['ComponentName TagName', 'DirectiveName AttributeName'],
].map((words) => words.split(' '));

const ownTypes = new NodeSet(ownNames.map((words, id) => NodeType.define({ id, name: words.at(-1) }))).extend(
  styleTags({
    Fence: tags.meta,
    'ExpressionStart ExpressionEnd': tags.special(tags.brace),
    Spread: tags.operator,
    TagName: tags.className,
    AttributeName: tags.keyword,
  }),
  NodeProp.closedBy.add({ ExpressionStart: ['ExpressionEnd'] }),
  NodeProp.openedBy.add({ ExpressionEnd: ['ExpressionStart'] }),
  foldNodeProp.add({ 'Frontmatter Expression': foldInside }),
  indentNodeProp.add({ Frontmatter: () => 0, Expression: delimitedIndent({ closing: '}', align: false }) }),
).types;

const types = new Map<string, NodeType>([
  ...htmlTypes.map((type) => [type.name, type] as const).reverse(),
  ...ownNames.map(([name], id) => [name, ownTypes[id]] as const),
]);

export const toTree = ({ name, from, to, children }: Piece): Tree =>
  new Tree(
    types.get(name)!,
    children.map(toTree),
    children.map((child) => child.from - from),
    to - from,
  );
