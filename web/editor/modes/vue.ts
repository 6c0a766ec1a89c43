import { html } from '@codemirror/lang-html';
import { sass } from '@codemirror/lang-sass';
import { vue } from '@codemirror/lang-vue';

const nestedLanguages = ['scss', 'sass'].map((lang) => ({
  tag: 'style',
  attrs: (attributes: Record<string, string>) => attributes.lang === lang,
  parser: sass({ indented: lang === 'sass' }).language.parser,
}));

export const vueMode = vue({ base: html({ nestedLanguages }) });
