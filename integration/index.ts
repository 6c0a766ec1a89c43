// The default export of the package in Node. The build adds the browser's exports to it. A server's bundler may follow
// an import of those here, so this file has no static imports, and loads the rest when a config asks for it.
import type { OrreryOptions } from './options.ts';

export type { OrreryOptions };

/** An Astro integration that turns code fences marked `playground`, and `<Playground>`, into running examples. */
export default function orrery(options: OrreryOptions = {}) {
  const file = './integration.js';
  const loading: Promise<typeof import('./parts.ts')> = import(/* @vite-ignore */ /* webpackIgnore: true */ file);
  return {
    name: 'orrery-playground',
    hooks: {
      // The parameter's type is left open, so that the package's types fit every release of Astro, and need none.
      async 'astro:config:setup'(setup: object): Promise<void> {
        (await loading).addParts(options, setup as never);
      },
    },
  };
}
