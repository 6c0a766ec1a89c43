import { html } from 'lit';
import { SquareArrowOutUpRight } from 'lucide-static';
import { encodeLink, type Project } from '../project/link.ts';
import { deploymentUrl } from '../sandbox/deployment-url.ts';
import { icon } from '../ui/icon.ts';

/** Above this many characters, compressing on every keystroke would be felt. */
const SMALL = 20_000;

const linkTo = (project: Project) => `${deploymentUrl().href}#${encodeLink(project)}`;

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
