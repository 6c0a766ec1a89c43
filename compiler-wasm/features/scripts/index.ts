import type { Feature } from '../../core/site/feature.ts';
import * as json from './json.ts';
import * as raw from './raw.ts';

/** `?raw` wins over every other kind, so it is a feature of its own, listed first. */
export const rawText: Feature = { kinds: [{ id: /[?&]raw(&|$)/, load: () => raw }] };

export const scripts: Feature = {
  kinds: [
    { id: /\.[cm]?ts(\?|$)/, load: () => import('./typescript.ts') },
    { id: /\.json(\?|$)/, load: () => json },
  ],
};
