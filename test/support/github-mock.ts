// A loopback server that answers as GitHub's REST API and its hosts for raw files do for a visitor without a token.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';

export const GITHUB_HOSTS = /^https:\/\/(api\.github\.com|(raw|gist)\.githubusercontent\.com)\//;

const HOURLY_LIMIT = 60;
const GIST_FILES = 300;
const GIST_BYTES = 1024 * 1024;

export const hashOf = (text) => createHash('sha1').update(text).digest('hex');

export const SUBMODULE = { mode: '160000', type: 'commit' };
export const symlink = (target) => ({ mode: '120000', content: target });
/** A file that is listed with this size, and must never be downloaded. */
export const sized = (size) => ({ size });
export const LFS_POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'4d'.repeat(32)}\nsize 12345\n`;

const json = (body, status = 200, headers = {}) => ({ status, headers, body: JSON.stringify(body) });
const notFound = json({ message: 'Not Found' }, 404);
const described = (file) => (typeof file === 'string' || ArrayBuffer.isView(file) ? { content: file } : file);

/** Every file and folder of a commit, with each folder before what it holds. */
function itemsOf(commit, files) {
  const items = new Map();
  for (const path of Object.keys(files).sort()) {
    const { content = '', mode = '100644', type = 'blob', size = Buffer.byteLength(content) } = described(files[path]);
    for (const { index } of path.matchAll(/\//g)) items.set(path.slice(0, index), { mode: '040000', type: 'tree' });
    items.set(path, type === 'blob' ? { mode, type, size } : { mode, type });
  }
  return [...items].map(([path, item]) => ({ path, sha: hashOf(commit + path), ...item }));
}

export class GitHubMock {
  /** The paths that were asked of the API, and of the other hosts. */
  apiCalls = [];
  downloads = [];
  mostAtOnce = 0;
  remaining = HOURLY_LIMIT;
  resetAt = Math.floor(Date.now() / 1000) + 25 * 60;
  /** GitHub's own limit is 100,000 entries. */
  treeLimit = Infinity;
  /** May give an answer in place of the usual one, or delay it. */
  intercept = (_url) => undefined;

  #repositories = new Map();
  #gists = new Map();
  #underWay = 0;
  #server = http.createServer((request, response) => void this.#serve(request, response));

  static async start() {
    const mock = new GitHubMock();
    await once(mock.#server.listen(0, '127.0.0.1'), 'listening');
    return mock;
  }

  close() {
    this.#server.close().closeAllConnections();
  }

  /** Takes GitHub's real addresses, and asks this server instead. */
  fetch = (url, init) => {
    if (!GITHUB_HOSTS.test(url)) throw new Error(`${url} is not on GitHub.`);
    return fetch(`http://127.0.0.1:${this.#server.address().port}/${url.slice('https://'.length)}`, init);
  };

  /** `refs` has the files of each branch or tag, the default branch first. Returns the commit of each. */
  repository(name, refs, { pulls = {}, formerName } = {}) {
    const commits = Object.fromEntries(Object.keys(refs).map((ref) => [ref, hashOf(ref + JSON.stringify(refs[ref]))]));
    const trees = new Map([...(this.#repositories.get(name)?.trees ?? [])]);
    for (const ref in refs) trees.set(commits[ref], refs[ref]);
    this.#repositories.set(name, { name, id: hashOf(name).replace(/\D/g, ''), commits, trees, pulls, formerName });
    return commits;
  }

  /** Takes the files of each revision, the latest first. Returns the hash of each. */
  gist(id, ...revisions) {
    const versions = revisions.map((files) => hashOf(id + JSON.stringify(files)));
    this.#gists.set(id, { versions, revisions });
    return versions;
  }

  async #serve(request, response) {
    const url = new URL(`https:/${request.url}`);
    const isApi = url.host === 'api.github.com';
    (isApi ? this.apiCalls : this.downloads).push(url.pathname.slice(1));
    this.mostAtOnce = Math.max(this.mostAtOnce, ++this.#underWay);
    const parts = url.pathname.slice(1).split('/').map(decodeURIComponent);
    const { status, headers, body } =
      (await this.intercept(url)) ??
      (isApi ? this.#limited(() => this.#api(parts, url, request)) : this.#raw(url.host, parts));
    this.#underWay--;
    const exposed = isApi && {
      'access-control-expose-headers': 'Retry-After, X-RateLimit-Limit, X-RateLimit-Remaining, X-RateLimit-Reset',
    };
    response.writeHead(status, { 'access-control-allow-origin': '*', ...exposed, ...headers }).end(body);
  }

  #limited(answer) {
    const given = this.remaining ? answer() : json({ message: 'API rate limit exceeded for 192.0.2.1.' }, 403);
    this.remaining = Math.max(0, this.remaining - 1);
    const limit = {
      'x-ratelimit-limit': HOURLY_LIMIT,
      'x-ratelimit-remaining': this.remaining,
      'x-ratelimit-reset': this.resetAt,
    };
    return { ...given, headers: { ...given.headers, ...limit } };
  }

  #api([area, ...parts], url, request) {
    if (area === 'gists') return this.#gistAnswer(...parts);
    const key = parts.splice(0, area === 'repos' ? 2 : 1).join('/');
    const repository = [...this.#repositories.values()].find(({ name, id, formerName }) =>
      [name, id, formerName].includes(key),
    );
    if (!repository) return notFound;
    const { name, id, commits, trees, pulls, formerName } = repository;
    if (key === formerName) {
      const location = ['/api.github.com/repositories', id, ...parts.map(encodeURIComponent)].join('/') + url.search;
      return json({ message: 'Moved Permanently' }, 301, { location });
    }
    const [defaultBranch = 'main'] = Object.keys(commits);
    const [resource, ...rest] = parts;
    if (!resource) return json({ full_name: name, default_branch: defaultBranch });
    if (resource === 'pulls') return pulls[rest[0]] ? json({ head: pulls[rest[0]] }) : notFound;
    if (!trees.size) return json({ message: 'Git Repository is empty.' }, 409);
    if (resource === 'git' && rest[0] === 'trees')
      return this.#treeAnswer(trees, rest[1], url.searchParams.has('recursive'));
    if (resource !== 'commits') return notFound;
    const ref = rest.join('/');
    const sha =
      commits[ref === 'HEAD' ? defaultBranch : ref] ??
      [...trees.keys()].find((sha) => ref.length > 6 && sha.startsWith(ref));
    if (!sha) return json({ message: `No commit found for SHA: ${ref}` }, 422);
    return request.headers.accept === 'application/vnd.github.sha' ? { status: 200, body: sha } : json({ sha });
  }

  #treeAnswer(trees, sha, recursive) {
    for (const [commit, files] of trees) {
      const items = itemsOf(commit, files);
      const folder = items.find((item) => item.sha === sha);
      if (!folder && sha !== commit) continue;
      const start = folder ? `${folder.path}/` : '';
      const inside = items
        .filter(({ path }) => path.startsWith(start))
        .map((item) => ({ ...item, path: item.path.slice(start.length) }));
      if (!recursive) return json({ sha, tree: inside.filter(({ path }) => !path.includes('/')), truncated: false });
      return json({ sha, tree: inside.slice(0, this.treeLimit), truncated: inside.length > this.treeLimit });
    }
    return json({ message: 'Invalid object requested. SHA must identify a commit or a tree.' }, 422);
  }

  #gistAnswer(id, version) {
    const { versions = [], revisions } = this.#gists.get(id) ?? {};
    const at = version ? versions.indexOf(version) : 0;
    if (!versions[at]) return notFound;
    const files = Object.entries(revisions[at]).map(([filename, file]) => {
      const { content = '', size = Buffer.byteLength(content) } = described(file);
      const raw_url = `https://gist.githubusercontent.com/someone/${id}/raw/${versions[at]}/${encodeURIComponent(filename)}`;
      const shown = Buffer.from(content)
        .subarray(0, GIST_BYTES)
        .toString(typeof content === 'string' ? 'utf8' : 'base64');
      return [filename, { filename, size, raw_url, truncated: size > GIST_BYTES, content: shown }];
    });
    return json({
      id,
      description: '',
      files: Object.fromEntries(files.slice(0, GIST_FILES)),
      truncated: files.length > GIST_FILES,
      history: versions.slice(at).map((version) => ({ version })),
    });
  }

  #raw(host, [owner, name, ...rest]) {
    const gist = host.startsWith('gist.') && this.#gists.get(name);
    const file = gist
      ? gist.revisions[gist.versions.indexOf(rest[1])]?.[rest[2]]
      : this.#repositories.get(`${owner}/${name}`)?.trees.get(rest[0])?.[rest.slice(1).join('/')];
    const body = file === undefined ? undefined : described(file).content;
    return body === undefined ? { status: 404, body: '404: Not Found' } : { status: 200, body };
  }
}
