import { sandboxOriginAt } from '../../protocol/deployment.ts';
import { deploymentUrl } from '../sandbox/deployment-url.ts';
import { settingsOf } from '../sandbox/sandbox-origin.ts';

/** Saved work must open even if the settings do not come. If they come later, the page is refused then. */
const PATIENCE_MS = 3000;

/**
 * Starts a page, unless it is on a sandbox origin. Some static hosts serve the pages there too, and any link's code could
 * read what they save.
 */
export async function startPage(start: () => void): Promise<void> {
  const deployment = deploymentUrl();
  const refusing = settingsOf(deployment).then(
    (settings) => {
      if (!sandboxOriginAt(settings, deployment)) return false;
      document.body.replaceChildren();
      void import('./wrong-origin.ts').then(({ showWrongOrigin }) => showWrongOrigin(settings));
      return true;
    },
    () => false,
  );
  if (!(await Promise.race([refusing, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]))) start();
}
