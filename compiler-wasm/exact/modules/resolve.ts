// Finds a module's file by Node's rules, and fails with Node's errors, since a real bug is often one of those.
import { resolve as resolveMapped } from 'resolve.exports';
import type { Manifest } from '../../../project/packages/manifest.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { urlToPath } from '../../core/files/paths.ts';
import { withoutLinks } from '../../node/modules/fs/links.ts';
import { posix } from '../../node/path.ts';
import { isFileSpecifier } from '../../packages/folders.ts';
import { readManifest } from '../../packages/manifest.ts';

export type Kind = 'import' | 'require';

export const nodeError = (code: string, message: string, Class = Error): Error =>
  Object.assign(new Class(message), { code });

const notFound = (specifier: string, importer: string, kind: Kind, what = 'module') =>
  kind === 'import'
    ? nodeError('ERR_MODULE_NOT_FOUND', `Cannot find ${what} '${specifier}' imported from ${importer}`)
    : nodeError('MODULE_NOT_FOUND', `Cannot find module '${specifier}'\nRequire stack:\n- ${importer}`);

/** The folder of a file. A path that ends in a slash is a folder already. */
const folderOf = (path: string) => path.slice(0, path.lastIndexOf('/'));

/** The root folder is the empty string. */
function* upwards(folder: string): Generator<string> {
  for (; folder; folder = folderOf(folder)) yield folder;
  yield '';
}

export class Resolver {
  #files: FileSystem;

  constructor(files: FileSystem) {
    this.#files = files;
  }

  /** Returns a real path, or a built-in's name if `imports` maps the specifier to one. */
  resolve(specifier: string, importer: string, kind: Kind): string {
    if (specifier.startsWith('file:')) return this.#importedFile(urlToPath(specifier), importer);
    if (specifier.startsWith('#')) return this.#inImports(specifier, importer, kind);
    if (!isFileSpecifier(specifier)) return this.#inPackages(specifier, importer, kind);
    const path = posix.resolve(
      folderOf(importer) || '/',
      kind === 'import' ? decodeURIComponent(specifier) : specifier,
    );
    if (kind === 'import') return this.#importedFile(path, importer);
    const file = (/(^|\/)\.{0,2}$/.test(specifier) ? undefined : this.#withExtension(path)) ?? this.#mainOf(path);
    if (!file) throw notFound(specifier, importer, kind);
    return file;
  }

  /** The nearest `package.json` above a file, within its package. */
  scopeOf(file: string): { folder: string; manifest: Manifest } | undefined {
    for (const folder of upwards(folderOf(file))) {
      if (folder.endsWith('/node_modules')) return undefined;
      if (this.#files.isFile(`${folder}/package.json`)) return { folder, manifest: readManifest(this.#files, folder) };
    }
  }

  #real(path: string): string {
    const { links } = this.#files;
    const targetOf = (link: string) => (links!.has(link) ? this.#files.text(link) : undefined);
    return (links?.size && withoutLinks(path, targetOf)) || path;
  }

  #withExtension(path: string): string | undefined {
    return ['', '.js', '.json', '.node'].map((end) => this.#real(path + end)).find(this.#files.isFile);
  }

  #mainOf(folder: string): string | undefined {
    const { main } = readManifest(this.#files, this.#real(folder));
    const path = typeof main === 'string' && main && posix.resolve(folder, main);
    return (
      (path && (this.#withExtension(path) ?? this.#withExtension(`${path}/index`))) ||
      this.#withExtension(`${folder}/index`)
    );
  }

  /** An `import` must name a file in full. */
  #importedFile(path: string, importer: string): string {
    const file = this.#real(path);
    if (this.#files.isFile(file)) return file;
    if (!this.#files.isFolder(file)) throw notFound(path, importer, 'import');
    const message = `Directory import '${path}' is not supported resolving ES modules imported from ${importer}`;
    throw nodeError('ERR_UNSUPPORTED_DIR_IMPORT', message);
  }

  #mapped(manifest: Manifest, key: string, kind: Kind): string | undefined {
    try {
      const conditions = ['node', 'node-addons', 'module-sync', kind];
      const { exports, imports } = manifest;
      return (resolveMapped({ name: '', exports, imports } as never, key, { unsafe: true, conditions }) || [])[0];
    } catch {
      // `resolveMapped` throws when nothing matches.
    }
  }

  #exactFile(path: string, importer: string, kind: Kind): string {
    if (kind === 'require' && !this.#files.isFile(this.#real(path))) throw notFound(path, importer, kind);
    return this.#importedFile(path, importer);
  }

  #inImports(specifier: string, importer: string, kind: Kind): string {
    const { folder = '', manifest = {} } = this.scopeOf(importer) ?? {};
    const target = this.#mapped(manifest, specifier, kind);
    if (!target) {
      const message = `Package import specifier "${specifier}" is not defined in package ${folder}/package.json imported from ${importer}`;
      throw nodeError('ERR_PACKAGE_IMPORT_NOT_DEFINED', message, TypeError);
    }
    if (target.startsWith('./')) return this.#exactFile(posix.join(folder, target), importer, kind);
    return target.startsWith('node:') ? target : this.#inPackages(target, `${folder}/package.json`, kind);
  }

  #inExports(folder: string, subpath: string, importer: string, kind: Kind): string {
    const target = this.#mapped(readManifest(this.#files, folder), subpath, kind);
    if (target) return this.#exactFile(posix.join(folder, target), importer, kind);
    const fault =
      subpath === '.' ? 'No "exports" main defined' : `Package subpath '${subpath}' is not defined by "exports"`;
    throw nodeError('ERR_PACKAGE_PATH_NOT_EXPORTED', `${fault} in ${folder}/package.json imported from ${importer}`);
  }

  #inPackages(specifier: string, importer: string, kind: Kind): string {
    const [, name = specifier, rest = ''] = /^((?:@[^/]+\/)?[^/]+)(.*)$/s.exec(specifier) ?? [];
    const scope = this.scopeOf(importer);
    if (scope?.manifest.name === name && scope.manifest.exports != null)
      return this.#inExports(scope.folder, `.${rest}`, importer, kind);
    for (const above of upwards(folderOf(importer))) {
      const folder = this.#real(`${above}/node_modules/${name}`);
      if (!this.#files.isFolder(folder)) continue;
      if (readManifest(this.#files, folder).exports != null) return this.#inExports(folder, `.${rest}`, importer, kind);
      const path = posix.resolve(folder + rest);
      if (kind === 'import' && rest) return this.#importedFile(path, importer);
      const file = (rest && this.#withExtension(path)) || this.#mainOf(path);
      if (file) return file;
    }
    throw notFound(kind === 'import' ? name : specifier, importer, kind, 'package');
  }
}
