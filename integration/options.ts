import type { Loading } from '../project/embed/options.ts';

export interface OrreryOptions {
  /** The URL of a full deployment, which then runs the embeds. Without it, your own site does. */
  site?: string;
  /** `false` keeps the embeds' code from running during a build, where it has the build's permissions. */
  storePages?: boolean;
  /** When an embed starts, unless its fence says so. The default is `demand`. */
  loading?: Loading;
  /** `false` leaves a page that has no styles of its own as a browser would show it. */
  baseStyle?: boolean;
  /** Where the embeds' npm packages come from. The default is the registry that npm uses. */
  registry?: string;
  /** Puts all of the engine into the build, and not only what the embeds use. */
  allFiles?: boolean;
}
