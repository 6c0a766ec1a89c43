// Until 2022, `Astro.request.url` was a URL object. It is now a string, so its `pathname` is undefined.
import { applyEdits, replace, wrap, type Edit } from '../older/syntax/edits.ts';
import { originOf, readsOf } from '../older/syntax/origin.ts';
import { callOf, keyOf, type Node, type Source } from '../older/syntax/source.ts';
import { rewrite, type Cause, type Finding } from './cause.ts';
import { failedOn, getsContext, parse } from './syntax.ts';

const FIELDS = 'href|origin|protocol|host|hostname|port|pathname|search|searchParams|hash';

const urlField = (source: Source, rest = '$') =>
  new RegExp(`^${getsContext(source) ? '\\?' : 'Astro'}\\.request\\.url\\.(${FIELDS})${rest}`);

/** The expression that a field is read from. A nested pattern has none. */
const objectOf = (read: Node): Node | undefined => read.object ?? read.parent.parent.init;

const asUrl = (object: Node): Edit[] =>
  originOf(object).startsWith('Astro.') ? [replace(object, 'Astro.url')] : wrap(object, 'new URL(', ')');

export function urlReads(source: Source): Finding[] {
  // A string has a method named `search`.
  const reads = readsOf(source, urlField(source)).filter((read) => !callOf(read));
  const objects = reads.map(objectOf);
  const [request, url] = getsContext(source) ? ['request', 'new URL(request.url)'] : ['Astro.request', 'Astro.url'];
  const fix =
    reads.length && objects.every((object) => !!object)
      ? rewrite(source, `Use ${url}`, applyEdits(source.text, objects.flatMap(asUrl)))
      : undefined;
  return reads.map((read) => ({
    at: read.start,
    message: `\`${request}.url\` is a string, so its \`${keyOf(read)}\` is undefined. Use \`${url}.${keyOf(read)}\`.`,
    fix,
  }));
}

export const explainRequestUrl: Cause = async ({ site, error, file }) => {
  const source = file.text.includes('request') && (await parse(site, file));
  if (!source || !failedOn(source, error, urlField(source, '\\b'))) return undefined;
  const [found] = urlReads(source);
  return found && { hint: found.message, fix: found.fix };
};
