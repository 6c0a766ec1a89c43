import fs from 'node:fs';
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import path from 'node:path';
import { readLoosely } from '../headless/text.ts';
import { SETTINGS_PATH, type DeploymentSettings } from '../protocol/deployment.ts';
import { pathFault } from '../protocol/files.ts';
import { unlessThrown } from '../protocol/unless-thrown.ts';
import { headersFor } from './deployment/headers.ts';
import { listenOnLoopback } from './deployment/loopback.ts';
import { sendFile } from './deployment/send-file.ts';

export const PROJECT_PATH = 'project.json';

/** The fallback's port is this far above the app's, if that is free, so that what a browser keeps there is used again. */
const FALLBACK_PORT_OFFSET = 10_000;

export interface ServeOptions {
  /** Settings to serve in place of the deployment's own settings file. */
  settings?: DeploymentSettings;
  /** Returns the JSON to serve at `PROJECT_PATH`. Only the app may read it. */
  project?: () => Promise<unknown>;
  /** Makes the browser ask again for every file, even one with a hash in its name. */
  alwaysRevalidate?: boolean;
  /** Sees each request first, and resolves to true if it has answered it. */
  intercept?: (request: IncomingMessage, response: ServerResponse, isSandbox: boolean) => Promise<boolean>;
}

/** Says whether a request's Host header names one of the origins where projects' code runs. */
const isSandboxHostname = (hostname = ''): boolean => /(^|\.)sandbox\.localhost\.?(:\d+)?$/i.test(hostname);

const isAppHostname = (hostname = '') => /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i.test(hostname);

/** Returns the file that a URL names, relative to the deployment's root, or nothing if the path is not valid. */
function requestedName(url: string): string | undefined {
  const name = unlessThrown(() => decodeURIComponent(url.split('?')[0]))
    ?.replace(/\/$/, '/index.html')
    .slice(1);
  return name === undefined || pathFault(name) ? undefined : name;
}

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(text);
}

function sendJson(response: ServerResponse, value: unknown): void {
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(value));
}

interface Served extends ServeOptions {
  folder: string;
  fallbackPort?: number;
}

function settingsOf({ folder, settings, fallbackPort }: Served): DeploymentSettings {
  const given = settings ?? JSON.parse(readLoosely(path.join(folder, SETTINGS_PATH)));
  return { ...given, fallbackOrigin: fallbackPort && `http://127.0.0.1:${fallbackPort}` };
}

async function answer(request: IncomingMessage, response: ServerResponse, options: Served) {
  const hostname = request.headers.host;
  const isSandbox = isSandboxHostname(hostname) || request.socket.localPort === options.fallbackPort;
  if (await options.intercept?.(request, response, isSandbox)) return;
  response.setHeader('Cache-Control', 'no-cache').setHeader('X-Content-Type-Options', 'nosniff');
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    return refuse(response.setHeader('Allow', 'GET, HEAD'), 405, 'This server only has files to read.');
  }
  const name = requestedName(request.url!);

  if (name === PROJECT_PATH && options.project) {
    // The Host header is checked too, because any website can point a domain name of its own at this machine and so
    // count as the same origin.
    if (isSandbox || !isAppHostname(hostname)) return refuse(response, 404, 'Not found.');
    response.setHeader('Cache-Control', 'no-store').setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    return sendJson(response, await options.project());
  }

  // This is set before the file is looked up, so that a page which embeds Orrery can also read a 404.
  response.setHeader('Access-Control-Allow-Origin', '*');
  // Projects' code runs on the sandbox origins, so the app must never be served there.
  const hidden = isSandbox && name !== 'service-worker.js' && !name?.startsWith('__orrery/');
  if (name === undefined || hidden) return refuse(response, 404, 'Not found.');
  if (name === SETTINGS_PATH) return sendJson(response, settingsOf(options));

  const file = path.join(options.folder, name);
  if (!fs.existsSync(file) || !fs.statSync(file).isFile()) return refuse(response, 404, 'Not found.');
  for (const [header, value] of Object.entries(headersFor(name))) response.setHeader(header, value);
  if (options.alwaysRevalidate) response.setHeader('Cache-Control', 'no-cache');
  await sendFile(request, response, file);
}

/**
 * Serves the deployment in `folder` on loopback, reading it again at each request. Port 0 picks a free port. A second
 * port serves only sandboxes, for browsers that cannot resolve `*.localhost`.
 */
export async function serveDeployment(
  folder: string,
  port: number,
  options: ServeOptions = {},
): Promise<{ url: string; close(): void }> {
  const served: Served = { ...options, folder };
  const listener: RequestListener = (request, response) => {
    answer(request, response, served).catch((error: Error) => {
      if (response.headersSent) response.destroy();
      else refuse(response, 500, error.message);
    });
  };
  const fallback = await listenOnLoopback(listener, port && port + FALLBACK_PORT_OFFSET).catch(() =>
    listenOnLoopback(listener, 0),
  );
  served.fallbackPort = fallback.port;
  const app = await listenOnLoopback(listener, port).catch((error) => {
    fallback.close();
    throw error;
  });
  return { url: `http://localhost:${app.port}/`, close: () => [app, fallback].forEach((server) => server.close()) };
}
