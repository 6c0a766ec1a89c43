// Rewrites what only pnpm, Yarn or Bun understand, so that `npm install` gives the same packages.
import { relative } from 'pathe';
import type { Files } from '../../protocol/files.ts';
import { unlessThrown } from '../../protocol/unless-thrown.ts';
import { LOCK_OF } from './files.ts';
import type { LockGraph } from './locks/graph.ts';
import { DEPENDENCY_FIELDS, jsonText, localPath, workspaceNamed, type Manifest, type Ranges } from './manifest.ts';
import { overrideIn, type Scope } from './overrides.ts';
import { parseYarnPatch } from './patches.ts';
import { PARSERS, manifestPath, readerOf, setupOf } from './read-files.ts';
import { fromCatalog, otherManagerOf, readOtherLock, type Setup } from './setup.ts';

interface NpmOverrides {
  [selector: string]: string | NpmOverrides;
}

type Translate = (folder: string, name: string, range: string) => string;

function translator(files: Files, setup: Setup): Translate {
  const reader = readerOf(files);
  const project = setup.manifests.get('')!;
  let lock: LockGraph | undefined;
  function locked(folder: string, name: string): string | undefined {
    const manager = otherManagerOf(reader, project);
    lock ??= manager && readOtherLock(manager, reader.text(LOCK_OF[manager])!, setup, PARSERS);
    return lock?.importers.get(folder)?.get(name)?.entry?.version;
  }
  return (folder, name, written) => {
    let range = parseYarnPatch(written)?.range ?? written;
    if (range.startsWith('catalog:')) range = fromCatalog(setup, name, range) ?? locked(folder, name) ?? range;
    const path = /^(link|portal|workspace):/.test(range) && localPath(range);
    if (path) return `file:${path}`;
    const isWorkspace =
      range.startsWith('workspace:') || (setup.linksWorkspaces && !project.workspaces && !range.includes(':'));
    const member = isWorkspace && setup.workspaces.get(workspaceNamed(name, range));
    // With a plain range, pnpm would take a package of that name from the registry.
    return member ? `file:${relative(`/${folder}`, `/${member}`)}` : range;
  };
}

/** Of two rules for the same packages the first wins, as it does in the engine. */
function npmOverrides(scope: Scope, translate: Translate): NpmOverrides {
  const selectorOf = ({ name, range }: Scope[number]) => (range ? `${name}@${range}` : name);
  const table: NpmOverrides = {};
  for (const selector of new Set(scope.map(selectorOf))) {
    const rules = scope.filter((rule) => selectorOf(rule) === selector);
    const own = rules.find(({ value }) => value !== undefined && value !== '-');
    const value = own && translate('', own.name, own.value!);
    const below = npmOverrides(
      rules.flatMap(({ children }) => children),
      translate,
    );
    if (Object.keys(below).length) table[selector] = { ...(value && { '.': value }), ...below };
    else if (value) table[selector] = value;
  }
  return table;
}

/** npm wrote such a lock without reading the other managers' fields, and would again. */
const hasNpmsLock = (files: Files) => LOCK_OF.npm in files && !String(files[LOCK_OF.npm]).includes('"writtenBy"');

function translated(files: Files, setup: Setup): Files {
  const translate = translator(files, setup);
  const rules = setup.overrides.filter(({ managers }) => managers.includes('npm') || !hasNpmsLock(files));
  const changed = [...setup.manifests].flatMap(([folder, manifest]) => {
    const result: Manifest = { ...manifest };
    const rangeFor = (name: string, written: string) => {
      const range = translate(folder, name, written);
      // npm refuses an override that contradicts one of the project's own ranges.
      const override = folder ? undefined : overrideIn(rules, name, range);
      return override === undefined || /^[$-]/.test(override) ? range : translate('', name, override);
    };
    for (const field of DEPENDENCY_FIELDS.filter((field) => manifest[field])) {
      const ranges = Object.entries(manifest[field] as Ranges).map(([name, range]) => [
        name,
        rangeFor(name, String(range)),
      ]);
      result[field] = Object.fromEntries(ranges);
    }
    if (!folder && rules.some(({ managers }) => !managers.includes('npm')))
      result.overrides = npmOverrides(rules, translate);
    return JSON.stringify(result) === JSON.stringify(manifest) ? [] : [[manifestPath(folder), jsonText(result)]];
  });
  return changed.length ? { ...files, ...Object.fromEntries(changed) } : files;
}

/** Files that cannot be read are left as they are, and npm will say what is wrong with them. */
export const readableSetup = (files: Files): Setup | undefined => unlessThrown(() => setupOf(files));

/** The files stay as they are if the lock is needed for a catalog's version, and is broken. */
export const withNpmRanges = (files: Files, setup: Setup): Files =>
  unlessThrown(() => translated(files, setup)) ?? files;

/** Says what `npm install` would pass over in this project, and which command would not. */
export function npmShortfall(files: Files, setup: Setup): string | undefined {
  const manager = otherManagerOf(readerOf(files), setup.manifests.get('')!);
  const patches = setup.patches.filter(({ isScripted }) => !isScripted).map(({ file }) => file);
  // npm takes its versions from a lock of Yarn 1.
  const isRead =
    !manager || hasNpmsLock(files) || (manager === 'yarn' && !String(files[LOCK_OF.yarn]).includes('__metadata'));
  const missed = [...(isRead ? [] : [LOCK_OF[manager]]), ...patches];
  if (!missed.length) return undefined;
  return `npm does not read ${new Intl.ListFormat('en', { type: 'disjunction' }).format(missed)}. To get the same packages as here, install with ${manager ?? 'pnpm'}.`;
}
