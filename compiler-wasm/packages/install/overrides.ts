import type { FileSystem } from '../../core/files/file-system.ts';
import { ROOT } from '../../core/files/paths.ts';
import { needOf, readManifest } from '../manifest.ts';

/** The range that npm's `overrides` force on a package, everywhere or below `owner`. */
export function overrideOf(files: FileSystem, owner: string, name: string): string | undefined {
  const { overrides = {} } = readManifest(files, ROOT);
  const scoped = Object(overrides[readManifest(files, owner).name ?? '']);
  const override = scoped[name] ?? overrides[name];
  const range = typeof override === 'object' ? override?.['.'] : override;
  if (typeof range !== 'string') return undefined;
  return range.startsWith('$') ? needOf(files, ROOT, range.slice(1))?.range : range;
}
