import { applyPatch, parsePatch, type StructuredPatch } from 'diff';
import type { PatchText } from '../../../project/packages/patches.ts';
import { pathFault } from '../../../protocol/files.ts';
import { asBytes, asText } from '../../core/files/file-system.ts';
import { absolutePath } from '../../core/files/paths.ts';
import { ProjectError, placeOf } from '../../core/problems/project-error.ts';
import type { Contents } from './unpack.ts';

function patchFault({ file, text, name }: PatchText, fault: string, near = ''): ProjectError {
  return new ProjectError(`The patch ${file} ${fault}.`, {
    title: 'Patch failed',
    hint: `Make the patch again for this version of ${name}, or remove it.`,
    place: text === undefined ? undefined : placeOf(absolutePath(file), text, near),
  });
}

function changesIn(patch: PatchText): StructuredPatch[] {
  if (patch.text === undefined) throw patchFault(patch, 'is not in the project');
  let changes;
  try {
    changes = parsePatch(patch.text).filter(({ oldFileName, newFileName }) => oldFileName || newFileName);
  } catch (error) {
    throw patchFault(patch, `cannot be read: ${(error as Error).message}`);
  }
  if (!changes.length) throw patchFault(patch, 'names no file');
  return changes;
}

/** Git starts a path with `a/` or `b/`, and patch-package goes on with the package's place in `node_modules`. */
function pathIn({ name, isScripted }: PatchText, written: string | undefined): string | undefined {
  if (!written || written === '/dev/null') return undefined;
  const path = written.replace(/^[ab]\//, '');
  return isScripted ? path.split(`node_modules/${name}/`).at(-1) : path;
}

/** Returns a package's files with the patches applied. `label` is the package's `name@version`. */
export function applyPatches(original: Contents, patches: PatchText[], label: string): Contents {
  const contents = new Map(original);
  for (const patch of patches) {
    for (const change of changesIn(patch)) {
      const from = change.isCreate ? undefined : pathIn(patch, change.oldFileName);
      const to = change.isDelete ? undefined : pathIn(patch, change.newFileName);
      const misfit = (reason: string) => patchFault(patch, `does not apply to ${label}: ${reason}`, from ?? to);
      if (to && pathFault(to)) throw misfit(`${to} is outside the package`);
      if (to && change.isBinary) throw misfit(`${to} is a binary file`);
      let bytes = from ? contents.get(from) : new Uint8Array();
      if (!bytes) throw misfit(`it has no ${from}`);
      if (to && change.hunks.length) {
        const text = applyPatch(asText(bytes), change);
        if (text === false) throw misfit(`${to} does not have the lines that it changes`);
        bytes = asBytes(text);
      }
      if (from && !change.isCopy) contents.delete(from);
      if (to) contents.set(to, bytes);
    }
  }
  return contents;
}
