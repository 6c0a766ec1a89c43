// A stand-in for a database, which forgets everything when the server restarts.
// A real site stores password hashes, and lets its sessions expire.
export interface Member {
  name: string;
  books: string[];
}

const PASSWORD = 'bookworm';
const sessions = new Map<string, Member>();

/** Returns a token for the cookie, or nothing when the password is wrong. */
export function signIn(name: string, password: string): string | undefined {
  if (password !== PASSWORD) return;
  const token = crypto.randomUUID();
  sessions.set(token, { name, books: ['Middlemarch'] });
  return token;
}

export const findMember = (token = '') => sessions.get(token);

export const signOut = (token = '') => sessions.delete(token);
