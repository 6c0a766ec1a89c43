import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { yamlFrontmatter } from '@codemirror/lang-yaml';
import type { LanguageDescription, LanguageSupport } from '@codemirror/language';
import type { MarkdownExtension } from '@lezer/markdown';

export function markdownMode(modes: readonly LanguageDescription[], extensions?: MarkdownExtension): LanguageSupport {
  const content = markdown({ base: markdownLanguage, codeLanguages: modes, extensions });
  return yamlFrontmatter({ content });
}
