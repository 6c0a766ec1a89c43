/** The engine does not read these, so none of their entries is used. */
export const UNREAD_LOCKS = ['yarn.lock', 'bun.lock', 'bun.lockb'];

export const LOCK_FILES = ['package-lock.json', 'pnpm-lock.yaml', ...UNREAD_LOCKS];
