import { ReleaseRunner } from '../../../project/releases/release-runner.ts';
import { createSandbox } from '../../sandbox/create-sandbox.ts';
import { addressToPath } from '../../ui/address.ts';
import { shell } from '../state/shell.ts';

/**
 * Makes a runner for the open project, beside its own sandbox. A runner with the same `name` gets the same origin next
 * time, and so finds the releases that this one downloaded.
 */
export function sideRunner(name: 'a' | 'b', container: HTMLElement): ReleaseRunner {
  const { workspace, autosave, trusted, paused } = shell.session!;
  // Once the project has run, the user has answered any question that its sandbox had about running it.
  if (paused || !(trusted || workspace.release)) throw new Error('Run the project in the preview first.');
  const { files, strict, mode, engine } = workspace.project;
  return new ReleaseRunner(createSandbox, {
    files,
    strict,
    mode,
    engine,
    container,
    trusted: true,
    id: `${autosave.id}-${name}`,
  });
}

export function pathIn(form: HTMLFormElement): string {
  const path = addressToPath(String(new FormData(form).get('path')), 'http://project.invalid');
  if (!path) throw new Error('The page must be a path of this project, such as /about.');
  return path;
}
