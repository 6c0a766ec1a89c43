import { allowAwait, awaited } from '../syntax/awaited.ts';
import { insert, replaceRead } from '../syntax/edits.ts';
import { readsOf } from '../syntax/origin.ts';
import { keyOf, type Node, type Source } from '../syntax/source.ts';
import type { Finder, Use } from '../use.ts';

const CANONICAL_URL = 'new URL(Astro.url.pathname, Astro.site ?? Astro.url)';

const FIELDS = [
  { name: 'Astro.request.canonicalURL', value: CANONICAL_URL, removedIn: '0.26' },
  { name: 'Astro.canonicalURL', value: CANONICAL_URL },
  { name: 'Astro.request.params', value: 'Astro.params', removedIn: '0.26' },
  { name: 'Astro.config.site', value: 'Astro.site?.href' },
];

const LAYOUT_PROPS: Record<string, string> = {
  headers: 'Astro.props.headings',
  source: 'Astro.props.rawContent?.()',
  html: 'Astro.props.compiledContent?.()',
};

function layoutUse(source: Source, read: Node): Use {
  const field = keyOf(read)!;
  const prop = LAYOUT_PROPS[field];
  const plain = prop.replace('?.', '');
  const isAsync = field === 'html';
  // A component may also be handed a `fetchContent` item as `content`.
  const either = `(Astro.props.content?.astro?.${field} ?? ${prop})`;
  const { value, edits } = isAsync ? awaited(read, either) : { value: either, edits: [] };
  const isDestructured = read.type === 'Property' && read.parent.properties.length > 1;
  const canFix = /layout/i.test(source.path) && !isDestructured && (!isAsync || allowAwait(read));
  return {
    api: { name: `A layout's content.astro.${field}`, today: `Use ${isAsync ? 'await ' : ''}${plain}.` },
    at: read.start,
    run: [...edits, ...(isDestructured ? guard(read.parent) : []), ...(replaceRead(source, read, value) ?? [])],
    fix: canFix ? replaceRead(source, read, isAsync ? `(await ${plain})` : plain) : undefined,
  };
}

/** Adds a default of `{}`, so that the rest of a pattern can destructure a value that is now undefined. */
function guard({ parent, end }: Node) {
  if (parent.type === 'Property') return [insert(end, ' = {}')];
  return parent.init ? [insert(parent.init.end, ' ?? {}')] : [];
}

export const findAstroFields: Finder = (source) => ({
  uses: [
    ...FIELDS.flatMap(({ value, ...api }) =>
      readsOf(source, api.name).map((read) => {
        const edits = replaceRead(source, read, value);
        return { api: { ...api, today: `Use ${value}.` }, at: read.start, run: edits, fix: edits };
      }),
    ),
    ...readsOf(source, /^Astro\.props\.content\.astro\.(headers|source|html)$/).map((read) => layoutUse(source, read)),
  ],
});
