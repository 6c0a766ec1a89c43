import type { Problem } from '../../../protocol/reports.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { isChecked } from '../typescript/api.ts';
import { PAUSE_MS } from './checking.ts';
import { askAbout } from './connection.ts';
import { checkAndAddTypes } from './package-types.ts';

const MOST_PROBLEMS = 1000;

/**
 * Keeps a workspace's `typeProblems` up to date, with what `astro check` would find in the whole project. Returns a
 * function that stops.
 */
export function checkProject(workspace: Workspace): () => void {
  const project = { files: () => workspace.files, sandbox: () => workspace.sandbox };
  const byFile = new Map<string, Problem[]>();
  let seen: unknown[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Goes up to end the check that is under way. */
  let round = 0;

  function publish(paths: string[]) {
    const problems = paths
      .toSorted()
      .flatMap((path) => byFile.get(path) ?? [])
      .slice(0, MOST_PROBLEMS);
    if (JSON.stringify(problems) !== JSON.stringify(workspace.typeProblems)) workspace.showTypeProblems(problems);
  }

  async function check(own: number) {
    const { open = '' } = workspace;
    // The open file is underlined even if `tsconfig.json` leaves it out, and the list must agree with the editor.
    const listed = await askAbout(project, (service) => service.checkedFiles());
    const paths = [...new Set([...(isChecked(open) ? [open] : []), ...listed])];
    // The worker takes a few files at a time, so that it can answer the editor in between.
    for (let done = 0; round === own;) {
      publish(paths);
      if (done === paths.length) break;
      const results = await askAbout(project, (service) => service.check(paths.slice(done)));
      if (round === own) for (const problems of results) byFile.set(paths[done++], problems);
    }
    return round === own;
  }

  async function run(own: number) {
    try {
      if ((await checkAndAddTypes(project, () => check(own))) && round === own) schedule(0);
    } catch {
      // The editor says that TypeScript is unavailable. What it found earlier may no longer be true.
      if (round === own) publish([]);
    }
  }

  function schedule(delay: number) {
    const own = ++round;
    clearTimeout(timer);
    timer = setTimeout(run, delay, own);
  }

  function follow() {
    const now = [workspace.files, workspace.open, workspace.sandbox];
    if (now.some((value, index) => value !== seen[index])) schedule(now[0] === seen[0] || !seen.length ? 0 : PAUSE_MS);
    seen = now;
  }

  follow();
  const stop = workspace.on('change', follow);
  return () => {
    stop();
    round++;
    clearTimeout(timer);
  };
}
