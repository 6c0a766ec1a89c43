import type { Feature } from '../../core/site/feature.ts';
import * as astroPart from './astro-part.ts';
import * as astro from './astro.ts';

/**
 * A part's id ends in `lang.css` or `lang.ts`, so this feature is listed before the features that claim those endings.
 */
export const componentParts: Feature = { kinds: [{ id: /\.astro\?astro&/, load: () => astroPart }] };

export const components: Feature = {
  kinds: [
    { id: /^[^?]*\.astro(\?|$)/, load: () => astro },
    { id: /^[^?]*\.html(\?|$)/, load: () => import('../../astro/html-page.ts') },
  ],
};
