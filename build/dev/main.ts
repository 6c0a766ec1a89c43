// `npm run dev [-- --port N]` serves a development build, rebuilds it when a source is saved, and reloads open pages.
import { once } from 'node:events';
import path from 'node:path';
import { watch } from 'chokidar';
import { parse, portOption } from '../../cli/command.ts';
import { DEV_ROOT, ROOT } from '../target.ts';
import { buildInChild } from './build-in-child.ts';
import { serveDevBuild } from './dev-host.ts';
import { Rebuilder } from './rebuilder.ts';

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

const port = portOption(parse(process.argv.slice(2), [], { port: { type: 'string' } }).values.port);
const rebuilder = new Rebuilder(buildInChild);
const { url } = await serveDevBuild(path.join(DEV_ROOT, 'dist'), port, rebuilder);

const watcher = watch(SOURCES, { cwd: ROOT, ignoreInitial: true, ignored: /[\\/]examples[\\/].*[\\/]node_modules$/ });
watcher.on('all', () => rebuilder.request()).on('error', (error) => console.error(`The watcher failed: ${error}`));
await once(watcher, 'ready');

rebuilder.request();
await rebuilder.settled();
console.log(`Orrery is at ${url}\nIt is rebuilt when you save a file. Press Ctrl+C to stop.`);
