/** Where a deployment keeps its settings, from the site's root. */
export const SETTINGS_PATH = '__orrery/settings.json';

export interface DeploymentSettings {
  /**
   * `https://*.sandbox.example` gives each project an origin, `https://sandbox.example` shares one, and `self` is the
   * app's own. Left out, it is `*.sandbox.localhost` on loopback and `self` anywhere else.
   */
  sandboxOrigin?: string;
  /** The npm registry's URL. */
  registry: string;
}
