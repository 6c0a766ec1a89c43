import type { ReactiveControllerHost } from 'lit';
import type { Files } from '../../../../protocol/files.ts';
import { withChanges } from '../../../../project/changes.ts';
import { encodeLink, type Project } from '../../../../project/link.ts';
import { heaviestFiles } from '../../../../project/link-weights.ts';
import { LOCK_FILES } from '../../../../project/packages/files.ts';
import { withLinkRelease } from '../../../../project/releases/link-release.ts';
import { appLink } from '../../../../project/sharing.ts';
import { deploymentUrl } from '../../../sandbox/deployment-url.ts';

/** Packing more than this takes long enough that the dialog should be painted first. */
const LARGE = 1024 * 1024;

const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

async function withUsedLocks(project: Project): Promise<Project> {
  if (!LOCK_FILES.some((path) => Object.hasOwn(project.files, path))) return project;
  // If this part of the app cannot be downloaded, the link still works. It is only longer.
  const pruning = await import('../../../../project/partial-locks/prune-locks.ts').catch(() => undefined);
  return pruning?.pruneLocks(project) ?? project;
}

/** The project as a link, without the files that the user has left out. The project itself is never changed. */
export class Packing {
  project: Project;
  readonly leftOut = new Set<string>();
  /** The project's files, with only the used entries in its locks. Those that the user left out are still here. */
  files: Files = {};
  heaviest: ReturnType<typeof heaviestFiles> = [];
  /** The result of `encodeLink`. It is missing while the project is being packed. */
  data?: string;
  /** The length of the latest link that was packed, so that what depends on it stays in place during the next. */
  length = 0;
  #host: ReactiveControllerHost;
  #weighed?: Project;
  #turn = 0;

  constructor(host: ReactiveControllerHost, project: Project) {
    this.#host = host;
    this.project = project;
    void this.#pack();
  }

  get link(): string {
    return this.data ? appLink(deploymentUrl(), this.data) : '';
  }

  /** A project that is still starting settles its release and writes its lock while the dialog is open. */
  follow(project: Project): void {
    if (project.files === this.project.files && project.astro === this.project.astro) return;
    this.project = project;
    void this.#pack();
  }

  leaveOut(paths: string[], isLeftOut: boolean): void {
    for (const path of paths) this.leftOut[isLeftOut ? 'add' : 'delete'](path);
    void this.#pack();
  }

  async #pack(): Promise<void> {
    const turn = ++this.#turn;
    const { project } = this;
    this.data = undefined;
    this.#host.requestUpdate();
    if (Object.values(project.files).reduce((sum, { length }) => sum + length, 0) > LARGE) await painted();
    if (this.#weighed !== project) {
      const { files } = await withUsedLocks(project);
      if (turn !== this.#turn) return;
      [this.#weighed, this.files, this.heaviest] = [project, files, heaviestFiles(files)];
    }
    if (turn !== this.#turn) return;
    const files = withChanges(this.files, Object.fromEntries([...this.leftOut].map((path) => [path, null])));
    this.data = encodeLink({ ...withLinkRelease(project), files });
    this.length = this.link.length;
    this.#host.requestUpdate();
  }
}
