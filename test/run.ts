// `npm test` installs the browsers and nginx if they are missing, builds the deployment and runs the unit and browser tests.
import { spawnSync } from 'node:child_process';
import { chromiumPath, findOnPath, nginxPath } from './browser/support/browsers.ts';

function run(command, ...args) {
  const { status } = spawnSync(command, args, { stdio: 'inherit', shell: process.platform === 'win32' });
  if (status !== 0) {
    console.error(`Failed: ${command} ${args.join(' ')}`);
    process.exit(status ?? 1);
  }
}

function installPrograms() {
  const missing = [
    !chromiumPath() && 'chromium',
    !findOnPath('firefox-esr', 'firefox') && 'firefox-esr',
    !nginxPath() && 'nginx',
  ].filter(Boolean);
  if (!missing.length) return;
  if (findOnPath('apt-get')) {
    const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
    run(...asRoot, 'apt-get', 'update', '-qq');
    run(...asRoot, 'apt-get', 'install', '-y', '-qq', ...missing);
  } else if (!chromiumPath()) run('playwright', 'install', 'chromium');
}

installPrograms();
run('npm', 'run', 'build');
run('npm', 'run', 'test:quick');
run('vitest', 'run', '--tagsFilter=end-to-end');
run('playwright', 'test', '--project=product');
