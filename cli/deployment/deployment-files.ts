import fs from 'node:fs';
import path from 'node:path';
import { SETTINGS_PATH, type DeploymentSettings } from '../../protocol/deployment.ts';
import { headersFile } from './headers.ts';

/** Writes the few files in which one deployment differs from another. */
export function writeDeploymentFiles(deployment: string, settings: DeploymentSettings, base = '/'): void {
  const files = {
    [SETTINGS_PATH]: JSON.stringify(settings),
    _headers: headersFile(base),
    // Without this file, GitHub Pages drops every folder whose name starts with an underscore.
    '.nojekyll': '',
  };
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(deployment, name)), { recursive: true });
    fs.writeFileSync(path.join(deployment, name), content);
  }
}
