// Loopback servers that follow what Cloudflare Pages, Netlify and GitHub Pages document. Each takes the folder that was
// uploaded, and returns a function from a request to a response.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { lookup } from 'mrmime';
import { filesIn } from '../../../cli/deployment/hosts.ts';
import { listenOnLoopback } from '../../../cli/deployment/loopback.ts';

const REVALIDATE = 'public, max-age=0, must-revalidate';

const isFile = (file) => !!fs.statSync(file, { throwIfNoEntry: false })?.isFile();

function fileResponse(file, status = 200) {
  const body = fs.readFileSync(file);
  const etag = `"${createHash('md5').update(body).digest('hex')}"`;
  return new Response(body, { status, headers: { 'content-type': lookup(file) ?? 'application/octet-stream', etag } });
}

const matches = (pattern, pathname) =>
  pattern.endsWith('*') ? pathname.startsWith(pattern.slice(0, -1)) : pattern === pathname;

/** A rule is a path, followed by indented headers. */
function readRules(folder) {
  const blocks = fs
    .readFileSync(path.join(folder, '_headers'), 'utf8')
    .trim()
    .split(/\n(?=\S)/);
  return blocks.map((block) => {
    const [pattern, ...lines] = block.split('\n');
    assert.match(pattern, /^\/[^*:]*\*?$/, 'The mocks know only exact paths and a final splat.');
    return { pattern, headers: lines.map((line) => line.trim().split(/: (.*)/, 2)) };
  });
}

/** Rules match the path that was asked for, whatever the answer is. A header that several rules set has all values. */
function applyRules(response, rules, pathname) {
  const headers = new Headers(rules.flatMap((rule) => (matches(rule.pattern, pathname) ? rule.headers : [])));
  for (const [name, value] of headers) response.headers.set(name, value);
  return response;
}

export async function cloudflarePages(folder, { mostFiles }) {
  const files = filesIn(folder);
  assert.ok(files.length <= mostFiles, `${files.length} files are too many`);
  for (const file of files)
    assert.ok(fs.statSync(path.join(folder, file)).size <= 25 * 2 ** 20, `${file} is too large`);
  const rules = readRules(folder);
  assert.ok(rules.length <= 100, '_headers has over 100 rules');
  assert.doesNotMatch(fs.readFileSync(path.join(folder, '_headers'), 'utf8'), /.{2001}/);

  function find({ pathname, search }) {
    const file = path.join(folder, pathname.replace(/\/$/, '/index'));
    if (pathname.endsWith('.html') && isFile(file)) {
      const location = pathname.replace(/((?<=\/)index)?\.html$/, '') + search;
      return new Response(null, { status: 308, headers: { location } });
    }
    const found = !/^\/(_headers|_worker\.js|_routes\.json)$/.test(pathname) && [file, `${file}.html`].find(isFile);
    // With no 404.html, the site is taken for a single-page app.
    const notFound = path.join(folder, '404.html');
    if (!found && isFile(notFound)) return fileResponse(notFound, 404);
    const response = fileResponse(found || path.join(folder, 'index.html'));
    response.headers.set('cache-control', REVALIDATE);
    return response;
  }
  async function asset(request) {
    const url = new URL(request.url ?? request);
    const response = find(url);
    response.headers.set('access-control-allow-origin', '*');
    response.headers.set('x-content-type-options', 'nosniff');
    applyRules(response, rules, url.pathname);
    if (response.status === 404) response.headers.set('cache-control', 'no-store');
    return response;
  }

  if (!files.includes('_worker.js')) return asset;
  const code = fs.readFileSync(path.join(folder, '_worker.js'), 'base64');
  const { default: worker } = await import(`data:text/javascript;base64,${code}`);
  const { include } = JSON.parse(fs.readFileSync(path.join(folder, '_routes.json'), 'utf8'));
  return (request) =>
    include.some((pattern) => matches(pattern, new URL(request.url).pathname))
      ? worker.fetch(request, { ASSETS: { fetch: asset } })
      : asset(request);
}

/** Netlify sends no CORS header by itself, and sends a rule's Cache-Control with a 404 too. */
export function netlify(folder) {
  const rules = readRules(folder);
  return ({ url }) => {
    const { pathname } = new URL(url);
    const file = path.join(folder, pathname);
    const found = [file, `${file}.html`, path.join(file, 'index.html')].find(isFile);
    const response = found ? fileResponse(found) : fileResponse(path.join(folder, '404.html'), 404);
    response.headers.set('cache-control', REVALIDATE);
    return applyRules(response, rules, pathname);
  };
}

/** A repository's site is below its name and has fixed headers. Jekyll drops names that start with `_` or `.`. */
export function githubPages(folder, { base }) {
  const usesJekyll = !isFile(path.join(folder, '.nojekyll'));
  return ({ url }) => {
    const { pathname } = new URL(url);
    const isPublished = pathname.startsWith(base) && !(usesJekyll && /\/[_.]/.test(pathname));
    const file = path.join(folder, pathname.slice(base.length));
    const found = isPublished && [file, `${file}.html`, path.join(file, 'index.html')].find(isFile);
    const response = found ? fileResponse(found) : fileResponse(path.join(folder, '404.html'), 404);
    response.headers.set('access-control-allow-origin', '*');
    if (found) response.headers.set('cache-control', 'max-age=600');
    return response;
  };
}

/** Serves a mock under exactly these host names, as a host without wildcard domains does. */
export function serveMock(answer, hostnames, port) {
  return listenOnLoopback(async ({ url, headers }, reply) => {
    const request = new Request(`http://${headers.host}${url}`);
    if (!hostnames.includes(new URL(request.url).hostname)) return reply.destroy();
    const response = await answer(request);
    const isCurrent = response.ok && headers['if-none-match'] === response.headers.get('etag');
    reply.writeHead(isCurrent ? 304 : response.status, Object.fromEntries(response.headers));
    reply.end(Buffer.from(await response.arrayBuffer()));
  }, port);
}
