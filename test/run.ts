// Runs the suite that is named, or that of `npm test`. It first installs the programs that the suite needs and lacks.
import { spawnSync } from 'node:child_process';
import { chromiumPath, findOnPath, firefoxPath, hasWebKit, nginxPath } from './browser/support/browsers.ts';

const CHROMIUM = { find: chromiumPath, packages: ['chromium'] };
const FIREFOX = { find: firefoxPath, packages: ['firefox-esr'] };
const WEBKIT = { find: hasWebKit, packages: ['webkit2gtk-driver', 'xvfb', 'xauth'] };
const NGINX = { find: nginxPath, packages: ['nginx'] };

function run(command, ...args) {
  const { status } = spawnSync(command, args, { stdio: 'inherit', shell: process.platform === 'win32' });
  if (status !== 0) {
    console.error(`Failed: ${command} ${args.join(' ')}`);
    process.exit(status ?? 1);
  }
}

/** Without apt, only Chromium can be installed. The tests of another missing program are skipped, except in CI. */
function install(...programs) {
  const missing = () => programs.flatMap(({ find, packages }) => (find() ? [] : packages));
  if (!missing().length) return;
  if (findOnPath('apt-get')) {
    const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
    run(...asRoot, 'apt-get', 'update', '-qq');
    run(...asRoot, 'apt-get', 'install', '-y', '-qq', ...missing());
  } else if (!chromiumPath()) run('playwright', 'install', 'chromium');
  if (process.env.CI && missing().length) throw new Error(`CI needs ${missing().join(', ')}.`);
}

const [suite, ...options] = process.argv.slice(2);
if (suite === 'browsers') {
  install(CHROMIUM, FIREFOX, WEBKIT);
  // Otherwise two browsers' tests would install into one folder at once.
  run('node', 'test/ecosystem/install.ts', 'ecosystem-starlight.case');
  run('playwright', 'test', '--project=browsers', ...options);
} else if (suite === 'ecosystem') {
  install(CHROMIUM, NGINX);
  run('playwright', 'test', '--config', 'test/ecosystem', ...options);
} else if (suite === 'product') {
  install(CHROMIUM);
  run('npm', 'run', 'build');
  run('vitest', 'run', '--tagsFilter=end-to-end');
  run('playwright', 'test', '--project=product', ...options);
} else {
  // The first compression of the deployment takes a minute or two, and none of these tests needs it.
  process.env.ORRERY_COMPRESS ??= '0';
  install(CHROMIUM);
  run('npm', 'run', 'build');
  run('npm', 'run', 'test:quick');
  run('playwright', 'test', '--project=main');
}
