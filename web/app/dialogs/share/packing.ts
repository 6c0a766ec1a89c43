import type { ReactiveControllerHost } from 'lit';
import { withChanges } from '../../../project/changes.ts';
import { encodeLink, type Project } from '../../../project/link.ts';
import { appLink } from '../../../project/sharing.ts';
import { deploymentUrl } from '../../../sandbox/deployment-url.ts';

/** Packing more than this takes long enough that the dialog should be painted first. */
const LARGE = 1024 * 1024;

const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** The project as a link, without the files that the user has left out. The project itself is never changed. */
export class Packing {
  readonly project: Project;
  readonly leftOut = new Set<string>();
  /** The result of `encodeLink`. It is missing while the project is being packed. */
  data?: string;
  #host: ReactiveControllerHost;

  constructor(host: ReactiveControllerHost, project: Project) {
    this.#host = host;
    this.project = project;
    void this.#pack();
  }

  get link(): string {
    return this.data ? appLink(deploymentUrl(), this.data) : '';
  }

  leaveOut(paths: string[], isLeftOut: boolean): void {
    for (const path of paths) this.leftOut[isLeftOut ? 'add' : 'delete'](path);
    void this.#pack();
  }

  async #pack(): Promise<void> {
    this.data = undefined;
    this.#host.requestUpdate();
    if (Object.values(this.project.files).reduce((sum, { length }) => sum + length, 0) > LARGE) await painted();
    const files = withChanges(this.project.files, Object.fromEntries([...this.leftOut].map((path) => [path, null])));
    this.data = encodeLink({ ...this.project, files });
    this.#host.requestUpdate();
  }
}
