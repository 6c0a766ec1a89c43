// Finds the places where a file names another, with the parsers that highlight it.
import { findMentions, type FoundMention } from '../../../project/imports/mentions.ts';
import { editableText } from '../line-endings.ts';
import { modeFor } from '../modes/modes.ts';

export const canImport = (path: string): boolean =>
  /\.(astro|[cm]?[jt]sx?|mdx?|markdown|vue|svelte|p?css|s[ac]ss|less)$/.test(path) && !/^(public|dist)\//.test(path);

export async function mentionsIn(path: string, stored: string): Promise<FoundMention[]> {
  const text = editableText(stored);
  // A `<style lang="scss">` is parsed only if its mode is there already.
  for (const lang of ['scss', 'sass']) if (text.includes(lang)) await modeFor(`.${lang}`)!.load();
  const { language } = await modeFor(path.replace(/\.less$/, '.scss'))!.load();
  const mentions = findMentions(language.parser.parse(text), text, path);
  // The parsers are given the editor's form of the text, which lacks these characters.
  const dropped = [...stored.matchAll(/^\uFEFF|\r(?=\n)/g)].map(({ index }, count) => index - count);
  return mentions.map((one) => ({ ...one, from: one.from + dropped.filter((at) => at <= one.from).length }));
}
