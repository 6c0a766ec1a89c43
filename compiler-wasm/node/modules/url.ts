import type { UrlObject } from 'node:url';
import punycode from 'punycode/punycode.js';
import legacy from 'url/url.js';
import { fileURLToPath, pathToFileURL } from '../url.ts';
import querystring from './querystring.ts';

// The `url` package handles queries with `qs`, whose bracket syntax Node does not support, so queries are handled here.
function parse(text: string, readsQuery = false, slashesDenoteHost = false) {
  const parsed = legacy.parse(text, false, slashesDenoteHost);
  return readsQuery ? Object.assign(parsed, { query: querystring.parse(parsed.query) }) : parsed;
}

function format(url: URL | UrlObject | string, { auth = true, fragment = true, search = true, unicode = false } = {}) {
  if (typeof url === 'string') return legacy.format(url);
  if (!(url instanceof URL)) {
    const query = typeof url.query === 'object' ? querystring.stringify(url.query ?? {}) : '';
    return legacy.format({ ...url, query: undefined, search: url.search || query });
  }
  const copy = Object.assign(
    new URL(url),
    !auth && { username: '', password: '' },
    !fragment && { hash: '' },
    !search && { search: '' },
  );
  return unicode ? copy.href.replace(copy.hostname, punycode.toUnicode) : copy.href;
}

const domainToASCII = (domain: string) =>
  URL.canParse(`http://${domain}`) ? new URL(`http://${domain}`).hostname : '';

function urlToHttpOptions({ protocol, hostname, hash, search, pathname, href, port, username, password }: URL) {
  return {
    protocol,
    hostname: hostname.replace(/^\[|\]$/g, ''),
    hash,
    search,
    pathname,
    path: pathname + search,
    href,
    ...(port && { port: Number(port) }),
    ...((username || password) && { auth: decodeURIComponent(`${username}:${password}`) }),
  };
}

export default {
  ...legacy,
  URL,
  URLSearchParams,
  URLPattern: Reflect.get(globalThis, 'URLPattern'),
  domainToASCII,
  domainToUnicode: (domain: string) => punycode.toUnicode(domainToASCII(domain)),
  fileURLToPath,
  format,
  parse,
  pathToFileURL,
  urlToHttpOptions,
};
