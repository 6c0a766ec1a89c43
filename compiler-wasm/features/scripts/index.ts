import type { Feature } from '../../core/site/feature.ts';
import * as json from './json.ts';
import * as raw from './raw.ts';

/** These win over every other kind, whatever the id ends in, so they are a feature of their own, listed first. */
export const rawText: Feature = {
  kinds: [
    { id: /^data:/, load: () => import('./data-url.ts') },
    { id: /[?&]raw(&|$)/, load: () => raw },
  ],
};

export const scripts: Feature = {
  kinds: [
    { id: /\.[cm]?ts(\?|$)/, load: () => import('./typescript.ts') },
    { id: /\.json(\?|$)/, load: () => json },
  ],
};
