export const SYSTEM_ERRORS = {
  EPERM: [1, 'operation not permitted'],
  ENOENT: [2, 'no such file or directory'],
  EBADF: [9, 'bad file descriptor'],
  EACCES: [13, 'permission denied'],
  EEXIST: [17, 'file already exists'],
  ENOTDIR: [20, 'not a directory'],
  EISDIR: [21, 'illegal operation on a directory'],
  EINVAL: [22, 'invalid argument'],
  ENOTEMPTY: [39, 'directory not empty'],
  ELOOP: [40, 'too many symbolic links encountered'],
} as const;

export type Code = keyof typeof SYSTEM_ERRORS;

/** The error that Node makes of a failed system call. */
export function systemError(code: Code, syscall: string, path?: string, dest?: string): NodeJS.ErrnoException {
  const [number, reason] = SYSTEM_ERRORS[code];
  const paths = (path === undefined ? '' : ` '${path}'`) + (dest === undefined ? '' : ` -> '${dest}'`);
  return Object.assign(new Error(`${code}: ${reason}, ${syscall}${paths}`), {
    errno: -number,
    code,
    syscall,
    ...(path !== undefined && { path }),
    ...(dest !== undefined && { dest }),
  });
}

export function fail(...details: Parameters<typeof systemError>): never {
  throw systemError(...details);
}
