// Safari leaves `*.localhost` to the system's resolver, which usually does not know it. A frame gives no sign that it
// has failed to load, so a request is sent alongside the first frame, which does not wait for it.

/** A resolver may also pass the name on to a server that never answers. */
const PATIENCE_MS = 8000;

const answers = (origin: string, deployment: URL) =>
  fetch(`${origin}${deployment.pathname}service-worker.js`, {
    method: 'HEAD',
    mode: 'no-cors',
    cache: 'no-store',
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).then(
    () => true,
    () => false,
  );

/** If neither origin answers, the server has stopped, and the usual origin's service worker may still run the project. */
export const needsFallback = async (deployment: URL, origin: string, fallback: string): Promise<boolean> =>
  !(await answers(origin, deployment)) && answers(fallback, deployment);
