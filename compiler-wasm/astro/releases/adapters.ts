// Exports that older releases lack, keep elsewhere or call differently. Each adapter looks at what the release has, and
// returns undefined if the export can be used as it is.
import type { RouteData } from 'astro';
import type { ReleaseFiles } from './release-files.ts';

export type Adapters = Record<string, (() => unknown) | undefined>;

type Call = (...args: unknown[]) => unknown;

interface OutFolder {
  outRoot: URL;
  buildFormat: string;
  pathname: string;
  routeData: RouteData;
}

export function adaptersFor(release: ReleaseFiles): Adapters {
  const unless = (file: string, name: string, make: () => unknown) => ({
    [name]: () => (release.has(`astro/dist/${file}`, name) ? undefined : make()),
  });
  /** For a function that took a list of arguments before it took one object. */
  const positional = <Options>(file: string, name: string, list: (options: Options) => unknown[]) => ({
    [name]() {
      const own = release.get<Call>(`astro/dist/${file}`, name);
      return own.length > 1 ? (options: Options) => own(...list(options)) : undefined;
    },
  });
  const hashTracker = (name: string) =>
    positional('core/csp/common.js', name, ({ internals, settings, algorithm }: Record<string, unknown>) => [
      internals,
      settings,
      algorithm,
    ]);
  const nothing = () => () => undefined;
  const UTILS = 'astro/dist/vite-plugin-utils/index.js';

  return {
    getFileInfo: () => (release.has(UTILS, 'getFileInfo') ? release.get(UTILS, 'getFileInfo') : undefined),
    validateAndDecodePathname: () =>
      ['handle-request', 'app'].some((name) =>
        release.mentions(`astro/dist/vite-plugin-app/${name}.js`, 'validateAndDecodePathname'),
      )
        ? undefined
        : decodeURI,
    ...unless('core/routing/rewrite-validate.js', 'createRewriteRouteValidator', nothing),
    ...unless('core/build/common.js', 'getUrlForPath', () =>
      release.getPrivate('astro/dist/core/build/generate.js', 'getUrlForPath'),
    ),
    ...positional(
      'core/build/common.js',
      'getOutFolder',
      ({ outRoot, buildFormat, pathname, routeData }: OutFolder) => [
        { buildOutput: 'static', config: { outDir: outRoot, build: { format: buildFormat } } },
        pathname,
        routeData,
      ],
    ),
    ...hashTracker('trackScriptHashes'),
    ...hashTracker('trackStyleHashes'),
    ...unless('core/csp/runtime.js', 'partitionByKind', () => (directive: object) => ({ default: directive })),
    ...unless('prefetch/speculation-rules.js', 'generateSpeculationRulesContent', nothing),
    ...unless('content/metadata.js', 'getCollectionsMetadata', () => () => []),
    ...unless('assets/fonts/core/validate-family-properties.js', 'validateFamilyProperties', nothing),
    ...unless('assets/utils/service-config.js', 'getImageServiceConfig', () => (service: object) => service),
    ...unless('assets/utils/image-asset-code.js', 'getImageAssetModule', () => {
      const proxyCode = release.get<Call>('astro/dist/assets/utils/proxy.js', 'getProxyCode');
      return (metadata: object) => `export default ${proxyCode(metadata, true)}`;
    }),
  };
}
