// `node:fs`. memfs supplies the API: arguments, encodings, callbacks, promises, handles, `cp` and `glob`. The system
// calls under it are ours, and work on the engine's `FileSystem`, so there is only one copy of each file.
import type NodeFs from 'node:fs';
import { Volume, createFsFromVolume } from 'memfs';
import { ROOT } from '../../../core/files/paths.ts';
import type { Surroundings } from '../../../core/surroundings.ts';
import { posix } from '../../path.ts';
import { HOME, TEMP } from '../os.ts';
import readline from '../readline.ts';
import { unavailable } from '../unavailable.ts';
import { createDescriptors } from './descriptors.ts';
import { fail } from './errors.ts';
import { createStreams } from './streams.ts';
import { createTree, type Tree } from './tree.ts';
import { watcherClass } from './watcher.ts';

interface ListOptions {
  recursive?: boolean;
  withFileTypes?: boolean;
  encoding?: BufferEncoding;
}

/** memfs would list absolute paths, depth first. Node keeps the path that it was given, and lists breadth first. */
function listFolder(fs: typeof NodeFs, tree: Tree, name: string, options: ListOptions) {
  const { build } = fs.Dirent as unknown as { build(entry: object, encoding: unknown, parent: string): NodeFs.Dirent };
  if (!tree.find(name, 'scandir').isDirectory()) fail('ENOTDIR', 'scandir', name);
  const listed: unknown[] = [];
  const folders = [''];
  for (const folder of folders) {
    const parent = folder ? posix.join(name, folder) : name;
    for (const [child, entry] of tree.find(parent, 'scandir').children) {
      const dirent = build(entry, options.encoding, parent);
      listed.push(options.withFileTypes ? dirent : folder ? `${folder}/${child}` : dirent.name);
      if (options.recursive && entry.isDirectory()) folders.push(posix.join(folder, child));
    }
  }
  return listed;
}

/**
 * Returns `fs.promises` as a plain object, so that it can be copied and patched. Its file handles get `readLines`,
 * which memfs lacks.
 */
function promisesOf(promises: typeof NodeFs.promises): typeof NodeFs.promises {
  async function open(...args: Parameters<typeof promises.open>) {
    const handle = await promises.open(...args);
    const readLines = (options?: object) => readline.createInterface({ input: handle.createReadStream(options) });
    return Object.assign(handle, { readLines });
  }
  return { ...promises, open };
}

export function createNodeFs({ files }: Pick<Surroundings, 'files'>): typeof NodeFs {
  for (const folder of [ROOT, HOME, TEMP]) files.keepFolder(folder);
  const tree = createTree(files);
  const volume = new Volume({ ...tree, ...createDescriptors(tree) } as never);
  const { close, open, openSync } = volume;
  const FSWatcher = watcherClass(files, tree);
  const streams = createStreams(volume as never);
  Object.assign(volume, streams, {
    FSWatcher,
    _readdir: (name: string, options: ListOptions) => listFolder(fs, tree, name, options),
    // On Node the flags are optional.
    openSync: (path: string, flags?: string, mode?: number) => openSync(path, flags ?? 'r', mode),
    open: (path: string, ...rest: unknown[]) =>
      Reflect.apply(
        open,
        volume,
        typeof rest[0] === 'function' ? [path, 'r', ...rest] : [path, rest[0] ?? 'r', ...rest.slice(1)],
      ),
    // On Node the callback is optional, and a bad descriptor is reported through it.
    close(fd: number, done: (error: unknown) => void = () => {}) {
      try {
        close(fd, done);
      } catch (error) {
        queueMicrotask(() => done(error));
      }
    },
    ...unavailable('fs', 'statfs statfsSync'),
  });
  const { __vol: _, ...members } = createFsFromVolume(volume) as unknown as Record<string, unknown>;
  const fs = { ...members, ...streams, promises: promisesOf(volume.promises as never) } as unknown as typeof NodeFs;
  const custom = Symbol.for('nodejs.util.promisify.custom');
  const resultNames = Symbol.for('orrery.promisify.names');
  Object.assign(fs.exists, { [custom]: async (path: string) => fs.existsSync(path) });
  Object.assign(fs.read, { [resultNames]: ['bytesRead', 'buffer'] });
  Object.assign(fs.write, { [resultNames]: ['bytesWritten', 'buffer'] });
  return fs;
}
