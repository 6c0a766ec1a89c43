// Decides which values are collection entries. `slug` and `render` are common names, so each read needs evidence.
import { ENTRY, originOf, originOfType } from '../syntax/origin.ts';
import { bindingOf, referencesTo } from '../syntax/scope.ts';
import { inner, keyOf, type Node, type Source } from '../syntax/source.ts';

const FROM_API = /^astro:content\.(get(Collection|Entries)\(\)\[\]|get(Entry|EntryBySlug|DataEntryById)\(\))$/;

/** Maps the path of each prop that may hold entries to its origin, based on `getStaticPaths` and the `Props` type. */
function propOrigins({ nodes }: Source): Map<string, string> {
  const origins = new Map<string, string>();
  for (const node of nodes) {
    if (node.type === 'Property' && keyOf(node) === 'props' && node.parent.type === 'ObjectExpression') {
      origins.set('Astro.props', originOf(node.value));
      for (const prop of node.value.properties ?? [])
        if (prop.value) origins.set(`Astro.props.${keyOf(prop)}`, originOf(prop.value));
    } else if (node.type === 'CallExpression' && node.callee.name === 'paginate' && node.arguments[0]) {
      origins.set('Astro.props.page.data', originOf(node.arguments[0]));
    } else if (node.id?.name === 'Props') {
      if (originOfType(node.typeAnnotation)) origins.set('Astro.props', ENTRY);
      for (const member of node.body?.body ?? node.typeAnnotation?.members ?? []) {
        const origin = originOfType(member.typeAnnotation);
        if (origin) origins.set(`Astro.props.${keyOf(member)}`, origin);
      }
    }
  }
  return origins;
}

const ENTRY_FIELD = /^(data|body|collection|render)$/;

/** Whether the same value is also read in a way that is specific to entries. */
function looksLikeEntry(source: Source, read: Node): boolean {
  if (read.type === 'Property')
    return read.parent.properties.some((other: Node) => other !== read && ENTRY_FIELD.test(keyOf(other) ?? ''));
  if (keyOf(read) === 'render') return !originOf(read).startsWith('Astro.slots');
  const object = inner(read.object);
  if (/^Astro\.props\.(post|entry|article)s?(\[\])?$/.test(originOf(object))) return true;
  const binding = object.type === 'Identifier' && bindingOf(object);
  return (
    !!binding &&
    referencesTo(source, binding).some(
      ({ parent }) => parent.type === 'MemberExpression' && ENTRY_FIELD.test(keyOf(parent) ?? ''),
    )
  );
}

/** With `mayGuess`, values that come from other files count too. That is safe if the project has older collections. */
export function readsEntry(source: Source, mayGuess: boolean): (read: Node) => boolean {
  const props = propOrigins(source);
  return (read) => {
    const owner = originOf(read).replace(/\.\w+$/, '');
    const [, prop, item] = /^(.*?)(\[\])?$/.exec(owner)!;
    return (
      FROM_API.test(owner) ||
      FROM_API.test(props.get(prop) + (item ?? '')) ||
      (mayGuess && looksLikeEntry(source, read))
    );
  };
}
