import { allowAwait, awaited } from '../syntax/awaited.ts';
import { replace } from '../syntax/edits.ts';
import { callsOf } from '../syntax/origin.ts';
import { leadingText, outer, textOf, type Node, type Source } from '../syntax/source.ts';
import { RUNTIME, type Api, type Facts, type Finder, type Use } from '../use.ts';

const GLOB: Api = {
  name: 'Astro.glob()',
  removedIn: '6.0',
  today: 'Use Object.values(import.meta.glob(pattern, { eager: true })).',
};

const FETCH_CONTENT: Api = {
  name: 'Astro.fetchContent()',
  removedIn: '0.26',
  today: 'Use import.meta.glob(), whose modules have their fields under frontmatter.',
};

function modulesCode(source: Source, call: Node): string {
  const [argument] = call.arguments;
  const isBare = /^[\w-]+\/|^\*(?!\*)/.test(leadingText(argument) ?? '');
  const pattern = argument ? textOf(source, argument).replace(/^['"`]/, isBare ? '$&./' : '$&') : '';
  let type = call.typeArguments ? textOf(source, call.typeArguments) : '';
  // For Markdown, the type argument described the frontmatter. Now it describes the module.
  if (type && /\bmdx?\b/.test(pattern)) type = `<import('astro').MarkdownInstance${type}>`;
  return `Object.values(import.meta.glob${type}(${pattern}, { eager: true }))`;
}

function globUse(source: Source, call: Node): Use {
  const modules = modulesCode(source, call);
  const { parent } = outer(call);
  const isAwaited = parent.type === 'AwaitExpression' && /^await\s+$/.test(source.text.slice(parent.start, call.start));
  const run = [replace(call, `Promise.resolve(${modules})`)];
  const fix = isAwaited ? [replace({ start: parent.start, end: call.end }, modules)] : run;
  return { api: GLOB, at: call.start, run, fix };
}

const ITEM = '(file) => ({ ...file.frontmatter, url: file.url })';
const ITEM_WITH_BODY = `async (file) => {
  const html = await file.compiledContent();
  const astro = { headers: file.getHeadings(), source: file.rawContent(), html };
  return { ...file.frontmatter, url: file.url, content: html, astro };
}`;

function fetchContentUse(source: Source, call: Node, { readsMarkdownBody }: Facts): Use {
  const modules = modulesCode(source, call);
  const { value, edits } = awaited(call, `${RUNTIME}.fetchContent(${modules})`);
  const allowed = allowAwait(call);
  return {
    api: FETCH_CONTENT,
    at: call.start,
    // Copy the list, because each call used to return a new list, which callers sort in place.
    run: [...edits, replace(call, `Array.from(${value})`)],
    fix: readsMarkdownBody
      ? allowed && [...allowed, replace(call, `(await Promise.all(${modules}.map(${ITEM_WITH_BODY})))`)]
      : [replace(call, `${modules}.map(${ITEM})`)],
  };
}

export const findGlobs: Finder = (source, facts) => ({
  uses: [
    ...callsOf(source, 'Astro.glob').map((call) => globUse(source, call)),
    ...callsOf(source, 'Astro.fetchContent').map((call) => fetchContentUse(source, call, facts)),
  ],
});
