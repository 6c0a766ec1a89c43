import { applyEdits, modify } from 'jsonc-parser';
import { DEPENDENCY_FIELDS } from '../packages/manifest.ts';
import type { Workspace } from '../workspace.ts';
import { declaredRelease } from './named-release.ts';

const NEW_MANIFEST = '{\n  "type": "module"\n}\n';

/** Returns the text of a package.json with `astro` as its version of Astro. The rest keeps its formatting. */
export function withRelease(packageJson: string | undefined, astro: string): string {
  const text = packageJson?.trim() ? packageJson : NEW_MANIFEST;
  const manifest = declaredRelease({ 'package.json': text }) === null ? undefined : JSON.parse(text.trim());
  const isObject = (value: unknown) => value?.constructor === Object;
  if (!isObject(manifest) || !isObject(manifest.dependencies ?? {})) {
    throw new Error('package.json is not valid, so the release cannot be written there. Mend that file first.');
  }
  const fields = DEPENDENCY_FIELDS.filter((field) => manifest[field]?.astro !== undefined);
  // A peer range says which releases a library supports, so it is changed only if nothing else names Astro.
  const chosen = fields.length > 1 ? fields.filter((field) => field !== 'peerDependencies') : fields;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  // With these options jsonc-parser formats the lines that it touches, which only a new entry needs.
  const formattingOptions = fields.length ? undefined : { insertSpaces: indent[0] === ' ', tabSize: indent.length };
  return (chosen.length ? chosen : ['dependencies']).reduce(
    (edited, field) => applyEdits(edited, modify(edited, [field, 'astro'], astro, { formattingOptions })),
    text,
  );
}

/**
 * Runs the project on a version, a tag or a tarball's URL, and writes that in package.json. Throws, and changes
 * nothing, if package.json is not valid.
 */
export function chooseRelease(workspace: Workspace, astro: string): void {
  const content = workspace.files['package.json'];
  const packageJson = withRelease(content === undefined ? undefined : String(content), astro);
  // The option wins over a lock file that still names another release.
  workspace.configure({ astro });
  workspace.write({ 'package.json': packageJson });
}
