import fs from 'node:fs';
import path from 'node:path';
import { SETTINGS_PATH, type DeploymentSettings } from '../../protocol/deployment.ts';
import { headersFile } from './headers.ts';

export const NOT_FOUND_PAGE = '404.html';

/** It may be shown at any depth, so it has no links to other files. */
const NOT_FOUND_HTML = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark">
<title>Not found</title>
<body style="margin: 3rem; font-family: system-ui, sans-serif">
<h1>Not found</h1>
<p>There is nothing at this address.</p>
`;

/** Writes the few files in which one deployment differs from another. */
export function writeDeploymentFiles(deployment: string, settings: DeploymentSettings, base = '/'): void {
  const files = {
    [SETTINGS_PATH]: JSON.stringify(settings),
    _headers: headersFile(base),
    // Without this file, GitHub Pages drops every folder whose name starts with an underscore.
    '.nojekyll': '',
    // Without this file, Cloudflare Pages answers a request for a missing file with the app's page and status 200.
    [NOT_FOUND_PAGE]: NOT_FOUND_HTML,
  };
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(deployment, name)), { recursive: true });
    fs.writeFileSync(path.join(deployment, name), content);
  }
}
