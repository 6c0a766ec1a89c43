import { html } from 'lit';
import { Download, SquareArrowOutUpRight } from 'lucide-static';
import { ASTRO_VERSION } from '../../protocol/sandbox.ts';
import { encodeLink, type Project } from '../../project/link.ts';
import { declaredRelease, isVersion, lockedRelease } from '../../project/releases/named-release.ts';
import type { Workspace } from '../../project/workspace.ts';
import { deploymentUrl } from '../sandbox/deployment-url.ts';
import { icon } from '../ui/icon.ts';

/** Above this many characters, compressing on every keystroke would be felt. */
const SMALL = 20_000;

/** Stands in for the moment before the sandbox reports its release, without the download that matching a range takes. */
function namedRelease({ files }: Project): string {
  const declared = declaredRelease(files) ?? '';
  return isVersion(declared) ? declared : lockedRelease(files) || declared || ASTRO_VERSION;
}

const linkTo = (project: Project) =>
  `${deploymentUrl().href}#${encodeLink({ ...project, astro: project.astro ?? namedRelease(project) })}`;

/** Opens the project, as it is now, in the full app. */
export function appLink(project: Project) {
  const size = Object.values(project.files).reduce((sum, { length }) => sum + length, 0);
  // A large project's link is made only when the user is about to follow it or copy it.
  const complete = ({ currentTarget }: Event) => ((currentTarget as HTMLAnchorElement).href = linkTo(project));
  return html`<a
    class="button app-link"
    target="_blank"
    rel="noopener"
    aria-label="Open in Orrery"
    title="Open in Orrery"
    href=${size < SMALL ? linkTo(project) : deploymentUrl().href}
    @pointerdown=${complete}
    @focus=${complete}
    @click=${complete}
    ><span class="label">Open in Orrery</span>${icon(SquareArrowOutUpRight)}</a
  >`;
}

/** Where there is no app to open a project in, the reader can take it home. */
export function zipButton(workspace: Workspace) {
  async function download(event: Event) {
    // A click that reached the panes would start the sandbox.
    event.stopPropagation();
    const button = event.currentTarget as HTMLElement;
    try {
      const [{ exportProject }, { saveFile }] = await Promise.all([
        import('../../project/archive/export.ts'),
        import('../ui/save-file.ts'),
      ]);
      saveFile(exportProject(workspace.project));
    } catch (error) {
      button.title = (error as Error).message;
      button.querySelector('.label')!.lastChild!.textContent = 'Download failed';
    }
  }
  return html`<button type="button" aria-label="Download as a zip" title="Download as a zip" @click=${download}>
    ${icon(Download)}<span class="label">Download</span>
  </button>`;
}
