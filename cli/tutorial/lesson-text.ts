import fs from 'node:fs';
import path from 'node:path';
import { Marked, type Tokens } from 'marked';
import { lookup } from 'mrmime';
import { checkFile } from '../../protocol/limits.ts';
import type { Mistake } from './mistakes.ts';

export interface LessonText {
  file: string;
  /** The text of the whole file, with its frontmatter. It is used to find the line of a mistake. */
  source: string;
  markdown: string;
  /** The tutorial's folder. */
  root: string;
  /** Maps each lesson's absolute folder to its id. */
  ids: Map<string, string>;
}

const isRelative = (url: string) => !/^([a-z][a-z\d+.-]*:|[/#])/i.test(url);

/**
 * Renders a lesson as HTML that needs no other file: images are inlined, and a link to another lesson becomes `#id`.
 */
export function renderLessonText({ file, source, markdown, root, ids }: LessonText, mistakes: Mistake[]): string {
  function resolve({ type, href }: Tokens.Link | Tokens.Image): string {
    const target = path.resolve(path.dirname(file), decodeURIComponent(href.replace(/[?#].*/, '')));
    if (type === 'link') {
      const id = ids.get(path.basename(target) === 'lesson.md' ? path.dirname(target) : target);
      if (!id) throw new Error(`The link to ${href} leads to no lesson.`);
      return `#${id}`;
    }
    if (!fs.existsSync(target)) throw new Error(`The image ${href} does not exist.`);
    if (!fs.realpathSync(target).startsWith(fs.realpathSync(root) + path.sep)) {
      throw new Error(`The image ${href} is outside the tutorial's folder.`);
    }
    const mime = lookup(target);
    if (!mime?.startsWith('image/')) throw new Error(`${href} is not an image.`);
    const bytes = fs.readFileSync(target);
    checkFile(path.basename(target), bytes);
    return `data:${mime};base64,${bytes.toString('base64')}`;
  }

  return new Marked({
    walkTokens(token) {
      if ((token.type !== 'link' && token.type !== 'image') || !isRelative(token.href)) return;
      try {
        token.href = resolve(token as Tokens.Link | Tokens.Image);
      } catch (error) {
        const line = source.split('\n').findIndex((text) => text.includes(token.href)) + 1;
        mistakes.push({ file, line, cause: (error as Error).message });
      }
    },
  }).parse(markdown, { async: false });
}
