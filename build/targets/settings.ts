import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { SETTINGS_PATH, type DeploymentSettings } from '../../protocol/deployment.ts';
import { DIST, type Target } from '../target.ts';

export default {
  name: 'settings',
  inputs: ['build/targets/settings.ts'],
  outputs: [`dist/${SETTINGS_PATH}`],
  async build() {
    const registry = new URL(execSync('npm config get registry', { encoding: 'utf8' }).trim());
    registry.username = registry.password = '';
    const file = path.join(DIST, SETTINGS_PATH);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, JSON.stringify({ registry: registry.href } satisfies DeploymentSettings));
    return [];
  },
} satisfies Target;
