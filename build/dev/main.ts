// `npm run dev [-- --port N]` serves a development build, rebuilds it when a source is saved, and reloads open pages.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { watch } from 'chokidar';
import { parse, portOption } from '../../cli/command.ts';
import { DEV_ROOT, ROOT } from '../target.ts';
import { serveDevBuild } from './dev-host.ts';
import { Rebuilder, type BuildOutcome } from './rebuilder.ts';

const SOURCES = [
  'build',
  'cli',
  'compiler-wasm',
  'examples',
  'headless',
  'project',
  'protocol',
  'service-worker',
  'web',
  'package-lock.json',
];

/**
 * Runs a development build in a new process, and prints what it prints. A new process picks up edits to the build's own
 * code, and cannot take the watcher down with it when it crashes.
 */
async function buildInChild(): Promise<BuildOutcome> {
  const child = fork(path.join(import.meta.dirname, 'build-once.ts'), {
    env: { ...process.env, ORRERY_DEV: '1' },
    stdio: ['ignore', 'inherit', 'pipe', 'ipc'],
    execArgv: [],
  });
  let errors = '';
  let changed = false;
  child.stderr!.setEncoding('utf8').on('data', (text: string) => {
    errors += text;
    process.stderr.write(text);
  });
  child.on('message', () => (changed = true));
  const [code] = await once(child, 'close');
  if (code === 0) return { changed };
  console.error('The build failed. It runs again when you save a file.');
  return { changed, error: stripVTControlCharacters(errors) };
}

const port = portOption(parse(process.argv.slice(2), [], { port: { type: 'string' } }).values.port);
const rebuilder = new Rebuilder(buildInChild);
const { url } = await serveDevBuild(path.join(DEV_ROOT, 'dist'), port, rebuilder);

const watcher = watch(SOURCES, { cwd: ROOT, ignoreInitial: true, ignored: /[\\/]examples[\\/].*[\\/]node_modules$/ });
watcher.on('all', () => rebuilder.request()).on('error', (error) => console.error(`The watcher failed: ${error}`));
await once(watcher, 'ready');

rebuilder.request();
await rebuilder.settled();
console.log(`Orrery is at ${url}\nIt is rebuilt when you save a file. Press Ctrl+C to stop.`);
