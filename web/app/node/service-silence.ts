// StackBlitz refuses a site by answering the container's frame with a 404. A page cannot see that, and
// `@webcontainer/api` then waits for ever, as it does with no network. So these texts name causes, and claim none.

/** What decides whether StackBlitz will serve this page. */
export interface Access {
  hostname: string;
  hasKey: boolean;
}

/** StackBlitz serves pages on the user's own machine without a key. */
const isLocal = (hostname: string) => /^(127\.0\.0\.1|\[::1\]|(.+\.)?localhost)$/.test(hostname);

/** What to say before the user starts, if a refusal is likely. */
export const refusalWarning = ({ hostname, hasKey }: Access): string | undefined =>
  hasKey || isLocal(hostname)
    ? undefined
    : `This site has no WebContainer API key, so StackBlitz may refuse to run on ${hostname}.`;

export function explainSilence({ hostname, hasKey }: Access, isOnline: boolean): string {
  if (!isOnline) return 'You are offline, so StackBlitz’s service has not answered.';
  const blocked = 'your connection, and that no extension or cookie setting blocks stackblitz.com';
  if (!hasKey && isLocal(hostname)) return `StackBlitz’s service has not answered. Check ${blocked}.`;
  const remedy = hasKey
    ? `The site’s owner should check that its WebContainer API key is enabled, and lists ${hostname} as an allowed site.`
    : 'The site has no WebContainer API key. Its owner can set one with orrery build --webcontainer-key.';
  return `StackBlitz’s service has not answered. It may have refused ${hostname}, which it does without telling this page. ${remedy} Otherwise check ${blocked}. “Open in StackBlitz” and “Download as a zip” need no key.`;
}
