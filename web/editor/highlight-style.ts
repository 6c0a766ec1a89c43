import { HighlightStyle } from '@codemirror/language';
import { tags } from '@lezer/highlight';

/**
 * Each pair is the light theme's colour and then the dark theme's. Every colour has a contrast ratio of at least 4.5 on
 * the background, the active line and a marked line.
 */
const colors = {
  keyword: 'light-dark(#8a2fb0, #d3a6ff)',
  string: 'light-dark(#1c6b35, #9fd99b)',
  constant: 'light-dark(#a34300, #ffab7a)',
  callable: 'light-dark(#1d55b8, #8ab9ff)',
  type: 'light-dark(#00676f, #6fd6d0)',
  tag: 'light-dark(#b0234b, #ff93a8)',
  attribute: 'light-dark(#805300, #f2c67a)',
  property: 'light-dark(#33507f, #b5c9ee)',
  quiet: 'light-dark(#5b6070, #9ca3b8)',
};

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
