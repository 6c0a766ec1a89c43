import type { Feature } from '../site/feature.ts';
import * as astro from './astro.ts';
import * as astroPart from './astro-part.ts';
import * as css from './css.ts';
import * as json from './json.ts';
import * as raw from './raw.ts';

/** Kinds that a query selects, whatever the file. They come before all others. */
export const queryKinds: Feature = {
  kinds: [
    { id: /[?&]raw(&|$)/, load: () => raw },
    { id: /\.astro\?astro&/, load: () => astroPart },
  ],
};

export const coreKinds: Feature = {
  kinds: [
    { id: /\.astro(\?|$)/, load: () => astro },
    { id: /\.[cm]?ts(\?|$)/, load: () => import('./typescript.ts') },
    { id: /\.json(\?|$)/, load: () => json },
    { id: /^[^?]*\.(p?css|postcss|s[ac]ss|less|styl(us)?)(\?|$)/, load: () => css },
    { id: /\.html(\?|$)/, load: () => import('../astro/html-page.ts') },
  ],
};
