// Finds the patches that a project has for its packages.
import satisfies from 'semver/functions/satisfies.js';
import valid from 'semver/functions/valid.js';
import type { ProjectReader } from './files.ts';
import { splitSelector, type Manifest } from './manifest.ts';

export interface Patch {
  name: string;
  /** The versions that it is for. Without this, it is for all. */
  range?: string;
  file: string;
  /** Set for a patch of patch-package, which npm runs as a script. Its paths start from the project's folder. */
  isScripted?: boolean;
}

/** `text` is undefined if the project lacks the file. */
export type PatchText = Patch & { text: string | undefined };

/** Yarn writes a patched dependency as `patch:name@npm%3A1.0.0#~/path`. */
export function parseYarnPatch(written: string): { name: string; range: string; file: string } | undefined {
  const [, descriptor, path] = /^patch:([^#]+)#(.*?)(::.*)?$/.exec(written) ?? [];
  if (!descriptor) return undefined;
  const [name, range = '*'] = splitSelector(decodeURIComponent(descriptor));
  return { name, range: range.replace(/^npm:(?!.+@)/, ''), file: decodeURIComponent(path).replace(/^[~.]\//, '') };
}

/** patch-package names a patch `parent++@scope+name+1.0.0.patch`, and tries it on whichever version is installed. */
function scriptedPatches({ scripts }: Manifest, reader: ProjectReader): Patch[] {
  const { postinstall, prepare } = Object(scripts);
  const call = /\bpatch-package\b(?:[^&|;]*--patch-dir[ =](\S+))?/.exec(`${postinstall}; ${prepare}`);
  if (!call) return [];
  const folder = `${call[1]?.replace(/^\.\/|\/$/g, '') ?? 'patches'}/`;
  return reader.paths().flatMap((file) => {
    const last = file.startsWith(folder) ? file.slice(folder.length).split('++').at(-1)! : '';
    const name = /^((?:@[^+]+\+)?[^+]+)\+\d.*\.patch$/.exec(last)?.[1];
    return name ? { name: name.replace('+', '/'), file, isScripted: true } : [];
  });
}

/** `ranges` are all that the project's dependencies and overrides ask for. */
export function readPatches(project: Manifest, pnpm: Manifest, ranges: string[], reader: ProjectReader): Patch[] {
  const listed = Object.entries({ ...Object(project.patchedDependencies), ...Object(pnpm.patchedDependencies) });
  return [
    ...listed.map(([key, file]) => {
      const [name, range] = splitSelector(key);
      return { name, range, file: String(file).replace(/^\.\//, '') };
    }),
    ...new Map(ranges.flatMap((range) => parseYarnPatch(range) ?? []).map((patch) => [patch.file, patch])).values(),
    ...scriptedPatches(project, reader),
  ];
}

const precision = ({ range }: Patch) => (valid(range) ? 2 : range && range !== '*' ? 1 : 0);

/** As in pnpm, a patch for the very version wins over one for a range. patch-package applies a series, in order. */
export function patchesFor(patches: Patch[], name: string, version = ''): Patch[] {
  const fitting = patches.filter(
    (patch) => patch.name === name && (!precision(patch) || satisfies(version, patch.range!)),
  );
  const best = fitting.filter(({ isScripted }) => !isScripted).sort((a, b) => precision(b) - precision(a));
  return [...best.slice(0, 1), ...fitting.filter(({ isScripted }) => isScripted)];
}
