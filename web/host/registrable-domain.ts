// The build gives this to the cookie library in place of the public suffix list, which is larger than all the rest of
// the host frame. The list stops one site from setting cookies for others, and a sandbox's jar serves only one site.

/** The last two labels of a host name. An address or a single label has none. */
export const getDomain = (host: string): string | null => /[^.]+\.[a-z][^.:]*$/i.exec(host)?.[0] ?? null;
