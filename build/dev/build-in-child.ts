import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { BuildOutcome } from './rebuilder.ts';

/**
 * Runs a development build in a new process, and prints what it prints. A new process picks up edits to the build's own
 * code, and cannot take the watcher down with it when it crashes.
 */
export async function buildInChild(): Promise<BuildOutcome> {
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
