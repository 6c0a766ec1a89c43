import type { Feature } from '../../core/site/feature.ts';
import * as css from './css-kind.ts';

export const styles: Feature = {
  kinds: [{ id: /^[^?]*\.(p?css|postcss|s[ac]ss|less|styl(us)?)(\?|$)/, load: () => css }],
};
