// The `package.json` that the exact engine installs from.
import { jsonText, namesNeededBy, type Manifest } from '../../../project/packages/manifest.ts';
import { isDevTool } from '../../../protocol/dev-tools.ts';
import type { Files } from '../../../protocol/files.ts';
import { asText } from '../../core/files/file-system.ts';
import { PROVIDED_VERSIONS } from '../../packages/shipped/versions.ts';

export interface Wanted {
  /** The text of `package.json`. */
  manifest: string;
  /** The packages that only an import names. If one does not exist, that import fails, and not the install. */
  guessed: string[];
  /** The development tools that the project lists and its site does not use. */
  unused: string[];
}

function parse(text: string | undefined): Manifest | undefined {
  try {
    return Object(JSON.parse(text ?? '{}'));
  } catch {
    return undefined;
  }
}

/** Says whether the site's own code may import a package. A parser would cost more than a false yes does. */
export const isNamedIn = (files: Files, name: string): boolean =>
  Object.entries(files).some(
    ([path, text]) =>
      /^(src\/|astro\.config\.)/.test(path) &&
      ((name === 'typescript' && path.endsWith('.vue')) ||
        (typeof text === 'string' && (text.includes(`'${name}`) || text.includes(`"${name}`)))),
  );

const unusedTools = (files: Files, manifest: Manifest) =>
  namesNeededBy(manifest).filter((name) => isDevTool(name) && !isNamedIn(files, name));

/**
 * Resolves to a function that tells what the project wants, for as long as its `package.json` is not edited. One that
 * does not list Astro gets the `package.json` that its zip would have. `astro` chooses the release.
 */
export async function wantsOf(project: Files, astro: string | undefined): Promise<(files: Files) => Wanted> {
  const text = 'package.json' in project ? asText(project['package.json']) : undefined;
  const written = parse(text);
  // The installer says what is wrong with it.
  if (!written) return () => ({ manifest: text!, guessed: [], unused: [] });
  const listed = namesNeededBy(written);
  const zip = listed.includes('astro') ? undefined : await import('../../../project/archive/runnable.ts');
  return (files) => {
    const manifest = parse(zip ? asText(zip.runnableFiles({ files })['package.json']) : text)!;
    const guessed = namesNeededBy(manifest).filter((name) => name !== 'astro' && !listed.includes(name));
    // The zip has an older Sass for the sake of npm, which refuses a peer outside Vite's range. We need not.
    if (guessed.includes('sass')) manifest.dependencies!.sass = PROVIDED_VERSIONS.sass;
    if (astro) manifest[manifest.devDependencies?.astro ? 'devDependencies' : 'dependencies']!.astro = astro;
    return { manifest: zip || astro ? jsonText(manifest) : text!, guessed, unused: unusedTools(files, manifest) };
  };
}
