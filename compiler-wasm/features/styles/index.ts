import type { Feature } from '../../core/site/feature.ts';
import * as css from './css-kind.ts';

export const styles: Feature = {
  kinds: [{ id: /^[^?]*\.(p?css|postcss|s[ac]ss|less|styl(us)?)(\?|$)/, load: () => css }],
  modules: {
    'orrery:postcss-config': {
      generate: async (context) => (await import('./postcss-load-config.ts')).compile(context),
    },
  },
  resolveFirst: ({ specifier, importer }) =>
    specifier === 'postcss-load-config' && importer.includes('/@astrojs/tailwind/')
      ? 'orrery:postcss-config'
      : undefined,
};
