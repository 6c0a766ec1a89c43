// The static host of `npm run dev`. It adds the reload script as it serves a page, so the script is in no built file.
import fs from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import path from 'node:path';
import { headersFor } from '../../cli/deployment/headers.ts';
import { serveDeployment } from '../../cli/static-host.ts';
import { APP_WORKER_PATH } from '../../protocol/offline.ts';
import { escapeHtml } from '../../protocol/text.ts';
import type { Rebuilder } from './rebuilder.ts';

const VERSIONS_PATH = '/__dev/versions';

/**
 * Reloads the page when the current version is not the one that it was served from. A hidden tab disconnects and catches
 * up when it is shown, because a browser allows only six connections to one host.
 */
const reloadScript = (version: string) => `<script type="module">
  let versions;
  function follow() {
    versions?.close();
    if (document.hidden) return;
    versions = new EventSource('${VERSIONS_PATH}');
    versions.onmessage = ({ data }) => data === '${version}' || location.reload();
  }
  document.addEventListener('visibilitychange', follow);
  follow();
</script>`;

/**
 * This is served in place of the service worker that keeps the app for offline use. It handles no request, so nothing
 * stale comes from a cache, and it takes over from the real worker if `npm start` has used the same port.
 */
const IDLE_WORKER = `addEventListener('install', () => skipWaiting());`;

function streamVersions(response: ServerResponse, rebuilder: Rebuilder): void {
  const send = () => void response.write(`retry: 1000\ndata: ${rebuilder.version}\n\n`);
  response.writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' });
  rebuilder.setMaxListeners(0).on('version', send);
  response.on('close', () => rebuilder.off('version', send));
  send();
}

function sendPage(response: ServerResponse, folder: string, name: string, { error, version }: Rebuilder): void {
  const page =
    error === undefined
      ? fs.readFileSync(path.join(folder, name), 'utf8')
      : `<!doctype html><title>The build failed</title><h1>The build failed</h1><pre>${escapeHtml(error)}</pre>`;
  const headers = { ...headersFor(name), 'Content-Type': 'text/html; charset=utf-8', 'Cache-Control': 'no-store' };
  response.writeHead(error === undefined ? 200 : 500, headers).end(page + reloadScript(version));
}

/** Serves the development build in `folder` on loopback. Port 0 picks a free port. */
export function serveDevBuild(
  folder: string,
  port: number,
  rebuilder: Rebuilder,
): Promise<{ url: string; close(): void }> {
  async function intercept(request: IncomingMessage, response: ServerResponse, isSandbox: boolean): Promise<boolean> {
    // A build removes a target's files before it writes them again, so requests wait until it has ended.
    await rebuilder.settled();
    if (response.closed) return true;
    if (request.method !== 'GET' || isSandbox) return false;
    const [pathname] = request.url!.split('?');
    const name = pathname.slice(1) || 'index.html';
    const isPage =
      /^[\w-]+\.html$/.test(name) && (rebuilder.error !== undefined || fs.existsSync(path.join(folder, name)));
    if (pathname === VERSIONS_PATH) streamVersions(response, rebuilder);
    else if (name === APP_WORKER_PATH) response.setHeader('Content-Type', 'text/javascript').end(IDLE_WORKER);
    else if (isPage) sendPage(response, folder, name, rebuilder);
    else return false;
    return true;
  }

  return serveDeployment(folder, port, { alwaysRevalidate: true, intercept });
}
