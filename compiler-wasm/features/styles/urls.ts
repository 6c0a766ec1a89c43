import { dirname, join } from 'pathe';
import { FILE_PREFIX } from '../../../protocol/engine.ts';
import { unlessThrown } from '../../../protocol/unless-thrown.ts';
import { fileUrl } from '../../core/http/file-urls.ts';
import { isProjectPath, urlToPath } from '../../core/files/paths.ts';
import { placeOf } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import { firstFile, locateAsset } from './locate.ts';

const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;

/** Comments, strings and at-rules are matched only so that text inside them that looks like a URL is skipped. */
const TOKEN = new RegExp(
  [
    String.raw`/\*[^]*?\*/|@(?:import|namespace)\b[^;\n]*`,
    String.raw`(?<![\w-])url\(\s*(?<url>${STRING}|(?:\\.|[^'"()\\\n])*?)\s*\)`,
    String.raw`(?<=image-set\((?:[^;{}]{0,2000},)?\s{0,200})(?<choice>${STRING})`,
    STRING,
  ].join('|'),
  'gi',
);

const IS_SETTLED = new RegExp(String.raw`^([a-z][a-z\d+.-]*:|//|%23|${FILE_PREFIX}|$)`, 'i');

type Replacer = (url: string) => Promise<string | undefined>;

/** Replaces each `url()` and `image-set()` address for which `replace` returns a value. Line numbers are preserved. */
export async function replaceUrls(text: string, replace: Replacer): Promise<string> {
  let result = '';
  let position = 0;
  for (const { 0: token, index, groups } of text.matchAll(TOKEN)) {
    const written = groups!.url ?? groups!.choice;
    const url = written?.replace(/^(['"])([^]*)\1$/, '$2').replace(/\\(\W)/g, '$1');
    const replacement = url === undefined || IS_SETTLED.test(url) ? undefined : await replace(url);
    if (replacement === undefined) continue;
    result += `${text.slice(position, index)}url(${JSON.stringify(replacement)})`;
    position = index + token.length;
  }
  return result + text.slice(position);
}

const decode = (url: string) => unlessThrown(() => decodeURIComponent(url)) ?? url;

/** Returns the preview's URL for the file that a stylesheet's URL refers to, or undefined if there is no such file. */
export async function servedUrl(url: string, importer: string, context: LoadContext): Promise<string | undefined> {
  const [, address, fragment = ''] = /^(#?[^?#]*)[^#]*(#.*)?$/s.exec(url)!;
  if (!address || /^#[^/]*$/.test(address)) return undefined;
  const { base, publicDir } = context.site.settings.config;
  if (address.startsWith('/') && firstFile([join(urlToPath(publicDir), decode(address))], context))
    return base.replace(/\/$/, '') + url;
  const file = await locateAsset(decode(address), importer, context);
  return file && fileUrl(file) + fragment;
}

/** Warns only about relative URLs, because a root-relative URL may belong to an endpoint. */
export function warnOfMissingFile(url: string, importer: string, context: LoadContext): undefined {
  if (/^[/#?]/.test(url) || !isProjectPath(importer)) return;
  context.warn(`url(${url}) names no file, so it is left as it is.`, {
    place: placeOf(importer, context.site.files.text(importer), url),
    hint: 'A relative URL starts from the file that it is written in. A URL for a file in public/ starts with a slash.',
  });
}

/**
 * Sass and Less lose track of which file a URL came from, so an imported file's relative URLs are made absolute first.
 */
export const withOwnUrls = (text: string, file: string, context: LoadContext): Promise<string> =>
  replaceUrls(text, async (url) => {
    if (/^([/$]|[#@]\{|@\w+$|[\w-]+\.\$)/.test(url)) return undefined;
    const path = join(dirname(file), url);
    return /[#@]\{/.test(url) || firstFile([decode(path.replace(/[?#].*/, ''))], context) ? path : undefined;
  });
