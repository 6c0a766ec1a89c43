// `fs` and `require.resolve` cannot wait for a download, so the packages that a module's text points to are installed
// before it runs.
import type { Site } from '../../core/site/site.ts';
import { isNodeBuiltin } from '../../node/builtins.ts';
import { isInstalled, splitSpecifier } from '../folders.ts';
import { PROVIDED_VERSIONS } from '../shipped/versions.ts';
import { hasTwin } from '../twins/names.ts';
import { installLikely, listedNames, namesStartingWith } from './paths.ts';

/**
 * Matches a `node_modules` path in a string, and the next character. After `**` or `!` it is an excluding glob, and is
 * skipped.
 */
const PATH = /['"`}](?:[\w./:-]*\/)?node_modules(?![\w-])\/?([\w@./-]*)(.?)/g;

const RESOLVED = /(?<!path|Promise)\.resolve\(\s*['"`]([\w@][\w@./-]*)(.)/g;

/** Matches a string that is only a scope, to which a name must be appended at run time, as icon loaders do. */
const BARE_SCOPE = /['"`](@[\w-]+)\/?(?:['"`]|\$\{)/g;

const READS_FILES = /['"](node:)?(fs|fs\/promises|fs-extra|[\w-]*glob\w*|astro\/loaders)['"]|import\.meta\.glob/;

/** Matches code that computes a package's name at run time and then resolves it. */
const RESOLVES_COMPUTED = /(require|\bmeta)\.resolve\(\s*(?![\s'"]|`[^$])/;

/** `written` is the text up to `next`, which ends the string or starts a part that is not fixed. */
function namesIn(site: Site, written: string, next: string): string[] {
  const { name, subpath } = splitSpecifier(written) ?? {};
  const isWhole = name && (subpath !== '.' || written.endsWith('/') || !/[$*{]/.test(next));
  return isWhole ? [name] : written ? namesStartingWith(site, written) : [];
}

export async function installMentioned(site: Site, code: string, path: string): Promise<void> {
  const listed = listedNames(site);
  const paths = code.includes('node_modules') ? [...code.matchAll(PATH)] : [];
  const byPath = paths.flatMap(([, written, next]) => namesIn(site, written, next));
  const byScope = [...code.matchAll(BARE_SCOPE)]
    .flatMap(([, scope]) => namesStartingWith(site, `${scope}/`))
    .filter((name) => !Object.hasOwn(PROVIDED_VERSIONS, name));
  const resolved = (/require|import\.meta\.resolve/i.test(code) ? [...code.matchAll(RESOLVED)] : [])
    .flatMap(([, written, next]) => namesIn(site, written, next))
    .filter((name) => !isNodeBuiltin(name) && !hasTwin(name));
  if (isInstalled(path)) {
    // Packages probe for tools that they could work with, and Orrery's copies of those have no files to be found.
    const wanted = [...byPath.filter((name) => listed.includes(name)), ...byScope, ...resolved];
    return installLikely(
      site,
      wanted.filter((name) => !Object.hasOwn(PROVIDED_VERSIONS, name)),
      path,
    );
  }
  const isOpen = paths.some(([, written]) => !written) && READS_FILES.test(code);
  const isQuoted = (name: string) => new RegExp(`(?<!from\\s*)['"\`]${name.replaceAll('.', '\\.')}['"\`/]`).test(code);
  const guessed =
    isOpen || RESOLVES_COMPUTED.test(code) ? [...namesStartingWith(site, ''), ...listed.filter(isQuoted)] : [];
  return installLikely(site, [...byPath, ...byScope, ...resolved, ...guessed.filter((name) => !hasTwin(name))], path);
}
