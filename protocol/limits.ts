import { pathFault, type FileContent, type Files } from './files.ts';

const MB = 1024 * 1024;

export const limits = {
  files: 5000,
  fileBytes: 10 * MB,
  projectBytes: 50 * MB,
  /** How long project code may block the thread before it counts as an endless loop. */
  busyMs: 4000,
  /** The same on the exact engine, where tools cannot be told from the project's code. */
  exactBusyMs: 20_000,
  /** How long a compiler may block the thread for one file. A compiler can be slow without being stuck. */
  toolBusyMs: 30_000,
  /** How long a request may wait for its response, or `sandbox.request` for the end of a body. */
  responseMs: 60_000,
  /** The most that `sandbox.request` gathers of one body. */
  responseBytes: 100 * MB,
  redirects: 20,
  /** How much replaced code a page may hold. A browser cannot unload a module, so the next edit then reloads it. */
  hotBytes: 40 * MB,
  /** How long a remote font provider may take over one answer. */
  fontProviderMs: 5000,
  /** The size of one npm package, both as downloaded and once unpacked. */
  packageBytes: 100 * MB,
  packageFiles: 50_000,
  /** The total size of a project's packages, unpacked. */
  installedBytes: 400 * MB,
  packages: 1000,
  /** What one sandbox origin keeps for the next visit: unpacked packages, compiled modules, and tarballs. */
  keptPackageBytes: 100 * MB,
  keptResultBytes: 30 * MB,
  keptTarballBytes: 150 * MB,
  /** What the sandbox origins that are not in use keep together. */
  keptOriginsBytes: 1000 * MB,
  /** How long emptying or measuring one sandbox origin may take. */
  tidyingMs: 15_000,
  /** How long the start waits for the browser's storage. */
  storageMs: 5000,
  /** The most that is downloaded for a lock before an import has asked for it. */
  prefetchBytes: 30 * MB,
  /** The most declarations that the editor reads of one package, and of all a project's packages. */
  declarationBytes: 20 * MB,
  allDeclarationBytes: 60 * MB,
  /** How long the registry may send nothing, and how long one download may take in all. */
  registrySilenceMs: 30_000,
  downloadMs: 300_000,
} as const;

export const byteLength = (content: FileContent): number =>
  typeof content === 'string' ? new TextEncoder().encode(content).length : content.byteLength;

export const inMegabytes = (bytes: number): string => `${+(bytes / MB).toFixed(1)} MB`;

/** Checks one file, and returns its size. */
export function checkFile(path: string, content: FileContent): number {
  const fault = pathFault(path);
  if (fault) throw new RangeError(`The path ${JSON.stringify(path)} ${fault}.`);
  if (typeof content !== 'string' && !ArrayBuffer.isView(content)) {
    throw new TypeError(`The content of ${path} is neither text nor a Uint8Array.`);
  }
  // Text has at least as many bytes as characters, so a huge string is refused without being encoded.
  const bytes = content.length > limits.fileBytes ? content.length : byteLength(content);
  checkFileSize(path, bytes);
  return bytes;
}

export function checkFileSize(path: string, bytes: number): void {
  if (bytes > limits.fileBytes)
    throw new RangeError(`${path} is over the limit of ${inMegabytes(limits.fileBytes)} a file.`);
}

export function checkTotals(files: number, bytes: number): void {
  if (files > limits.files)
    throw new RangeError(`The project has more than ${limits.files.toLocaleString('en')} files.`);
  if (bytes > limits.projectBytes)
    throw new RangeError(`The project is over the limit of ${inMegabytes(limits.projectBytes)}.`);
}

/** Throws an error that names the first bad path or broken limit. */
export function checkProject(files: Files): void {
  const entries = Object.entries(files);
  let bytes = 0;
  for (const [path, content] of entries) checkTotals(entries.length, (bytes += checkFile(path, content)));
}
