import type { Feature } from '../../core/site/feature.ts';

export const HOT_CLIENT_MODULE = 'orrery:hot-client';

export const hotUpdates: Feature = {
  modules: { [HOT_CLIENT_MODULE]: { browser: { carried: () => import('./client/index.ts?bundled') } } },
};
