import type { Feature } from '../../core/site/feature.ts';
import { CHUNK_PREFIX, REFRESH_PREFIX } from './catalog.ts';
import { SHIPPED_VERSIONS } from './versions.ts';

const packageOf = (specifier: string) => /^(@[^/]+\/)?[^/]*/.exec(specifier)![0];

export const shippedPackages: Feature = {
  kinds: [{ id: /^\/node_modules\/orrery\/shipped\//, load: () => import('./modules.ts') }],
  async resolve(request) {
    const name = packageOf(request.specifier);
    if (Object.hasOwn(SHIPPED_VERSIONS, name) || [CHUNK_PREFIX, REFRESH_PREFIX].includes(`${name}/`))
      return (await import('./modules.ts')).resolve(request, name);
  },
};
