import { HighlightStyle } from '@codemirror/language';
import { tags } from '@lezer/highlight';
import { colors } from './code-colors.ts';

export const highlightStyle = HighlightStyle.define([
  { tag: [tags.keyword, tags.special(tags.brace)], color: colors.keyword },
  { tag: [tags.string, tags.attributeValue, tags.monospace, tags.inserted], color: colors.string },
  {
    tag: [
      tags.number,
      tags.bool,
      tags.null,
      tags.atom,
      tags.unit,
      tags.color,
      tags.regexp,
      tags.escape,
      tags.character,
    ],
    color: colors.constant,
  },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.labelName], color: colors.callable },
  { tag: [tags.typeName, tags.className, tags.namespace], color: colors.type },
  { tag: tags.propertyName, color: colors.property },
  { tag: [tags.tagName, tags.deleted, tags.invalid], color: colors.tag },
  { tag: [tags.attributeName, tags.definition(tags.propertyName)], color: colors.attribute },
  { tag: [tags.punctuation, tags.operator, tags.meta, tags.contentSeparator], color: colors.quiet },
  { tag: tags.comment, color: colors.quiet, fontStyle: 'italic' },
  { tag: [tags.link, tags.url], color: colors.callable },
  { tag: tags.heading, color: colors.callable, fontWeight: '700' },
  { tag: tags.strong, fontWeight: '700' },
  { tag: tags.emphasis, fontStyle: 'italic' },
  { tag: tags.strikethrough, textDecoration: 'line-through' },
]);
