/** The path of a deployment's settings, relative to its root. */
export const SETTINGS_PATH = '__orrery/settings.json';

export interface DeploymentSettings {
  /**
   * `https://*.sandbox.example` gives each project an origin, `https://sandbox.example` shares one, and `self` is the
   * app's own. The default is `*.sandbox.localhost` on loopback and `self` anywhere else.
   */
  sandboxOrigin?: string;
  /** For an author's own site: a project runs only if a page of that same origin has supplied and trusts it. */
  ownEmbedsOnly?: boolean;
  /** The app's address. Its origin is never a sandbox's, even if it fits the wildcard. */
  appUrl?: string;
  /** The npm registry's URL. */
  registry: string;
  /** The API key that Run on Node gives to StackBlitz's WebContainers. Anyone can read it. */
  webContainerKey?: string;
  /** A port that serves only sandboxes, for browsers that cannot resolve `*.localhost`. Orrery's own server sets it. */
  fallbackOrigin?: string;
}

const LOOPBACK_SANDBOX = '.sandbox.localhost';

/** The pattern of a deployment's sandbox origins, in which `*` stands for a project's id. */
export function sandboxOriginPattern(
  { sandboxOrigin }: Pick<DeploymentSettings, 'sandboxOrigin'>,
  deployment: URL,
): string {
  if (sandboxOrigin && sandboxOrigin !== 'self') return sandboxOrigin.replace(/\/$/, '');
  const isLoopback =
    /^(localhost|127\.0\.0\.1|\[::1\])$/.test(deployment.hostname) || deployment.hostname.endsWith(LOOPBACK_SANDBOX);
  return !sandboxOrigin && isLoopback
    ? `${deployment.protocol}//*${LOOPBACK_SANDBOX}${deployment.port && `:${deployment.port}`}`
    : deployment.origin;
}

/**
 * Where projects run if `*.sandbox.localhost` does not resolve. With a server other than Orrery's, that is the app's own
 * origin, where a stranger's code waits for a click.
 */
export function fallbackOriginOf(settings: DeploymentSettings, deployment: URL): string | undefined {
  if (settings.sandboxOrigin || !sandboxOriginPattern(settings, deployment).includes('*')) return undefined;
  return settings.fallbackOrigin ?? deployment.origin;
}

/**
 * Says whether the deployment, as it is served at this URL, is on an origin that is only for projects' code. `projectId`
 * is what stands for the wildcard, and is missing if projects share the origin.
 */
export function sandboxOriginAt(settings: DeploymentSettings, deployment: URL): { projectId?: string } | undefined {
  const { sandboxOrigin, fallbackOrigin, appUrl } = settings;
  const { origin } = deployment;
  if (sandboxOrigin === 'self' || (appUrl && new URL(appUrl).origin === origin)) return undefined;
  if (fallbackOrigin && origin === fallbackOriginOf(settings, deployment)) return {};
  const [before, after] = sandboxOriginPattern(settings, deployment).split('*');
  if (after === undefined) return sandboxOrigin && origin === before ? {} : undefined;
  if (origin.startsWith(before) && origin.endsWith(after))
    return { projectId: origin.slice(before.length, -after.length) };
}
