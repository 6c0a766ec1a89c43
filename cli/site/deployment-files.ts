import fs from 'node:fs';
import path from 'node:path';
import { SETTINGS_PATH, type DeploymentSettings } from '../../protocol/deployment.ts';
import { headersFile } from './headers.ts';

/** Writes the few files in which one deployment of the site differs from another. */
export function writeDeploymentFiles(site: string, settings: DeploymentSettings, base = '/'): void {
  const files = {
    [SETTINGS_PATH]: JSON.stringify(settings),
    _headers: headersFile(base),
    // Without it, GitHub Pages drops every folder whose name starts with an underscore.
    '.nojekyll': '',
  };
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(site, name)), { recursive: true });
    fs.writeFileSync(path.join(site, name), content);
  }
}
