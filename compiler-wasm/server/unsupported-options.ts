import type { AstroUserConfig } from 'astro';
import type { Site } from '../core/site/site.ts';
import { vitePlugins } from '../features/vite-plugins/hooks.ts';

const NO_SERVER = 'there is no network server in a browser';

/** Options by their path in the config, each with why it has no effect. */
const IGNORED: Record<string, string> = {
  'server.port': NO_SERVER,
  'server.host': NO_SERVER,
  'server.open': NO_SERVER,
  'server.allowedHosts': NO_SERVER,
  'devToolbar.enabled': 'the preview has no dev toolbar',
  'i18n.domains': 'the preview has a single host name',
  logger: 'logs go to the console panel',
};

const VITE_OPTIONS = [
  'plugins',
  'define',
  'envPrefix',
  'envDir',
  'resolve.alias',
  'resolve.conditions',
  'resolve.dedupe',
  'resolve.extensions',
  'logLevel',
  'server.hmr',
  'ssr.noExternal',
  'ssr.resolve.conditions',
  'ssr.resolve.externalConditions',
  ...['client', 'ssr'].flatMap((name) => [`environments.${name}.define`, `environments.${name}.resolve.conditions`]),
  'assetsInclude',
  'css.preprocessorOptions',
  'css.modules',
  'css.postcss',
];

/** The hooks that a build does not run. `astro dev` runs none of them either. */
const INTEGRATION_HOOKS = ['astro:build:ssr'];
const PLUGIN_HOOKS = [
  'buildApp',
  'resolveDynamicImport',
  'resolveFileUrl',
  'outputOptions',
  'augmentChunkHash',
  'banner',
  'footer',
  'intro',
  'outro',
];

const valueAt = (value: unknown, path: string): unknown =>
  path.split('.').reduce((parent, key) => Object(parent)[key], value);

function unknownViteOptions(options: object, prefix = ''): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const path = prefix + key;
    if (VITE_OPTIONS.includes(path) || value === undefined) return [];
    return VITE_OPTIONS.some((known) => known.startsWith(`${path}.`))
      ? unknownViteOptions(Object(value), `${path}.`)
      : [path];
  });
}

/** Lists the options and hooks that have no effect. `word` is the text that locates each in the config file. */
export function unsupportedOptions(
  written: AstroUserConfig,
  site: Site,
): { message: string; word: string; needsNode?: boolean }[] {
  const option = (path: string, reason: string) => ({
    message: `\`${path}\` has no effect here: ${reason}.`,
    word: path.split('.').at(-1)!,
    needsNode: reason === NO_SERVER,
  });
  const skipped = (owner: string, name: string, hooks: string[]) =>
    hooks.length
      ? [
          {
            message: `The ${owner} "${name}" has hooks that the fast engine does not run: ${hooks.join(', ')}.`,
            word: name,
          },
        ]
      : [];
  const inBuild = (names: string[], hooks: object) =>
    names.filter((name) => site.command === 'build' && Object(hooks)[name]);
  const { config, devToolbarApps } = site.settings;
  // An integration may have set the logger.
  const asked = { logger: config.logger, ...written };
  return [
    ...Object.entries(IGNORED).flatMap(([path, reason]) => (valueAt(asked, path) ? option(path, reason) : [])),
    ...unknownViteOptions(written.vite ?? {}).map((path) =>
      option(`vite.${path}`, 'the fast engine does not run Vite itself'),
    ),
    ...config.integrations.flatMap(({ name, hooks }) =>
      skipped('integration', name, site.settings.buildOutput === 'server' ? inBuild(INTEGRATION_HOOKS, hooks) : []),
    ),
    ...vitePlugins(site).flatMap((plugin) => skipped('Vite plugin', plugin.name, inBuild(PLUGIN_HOOKS, plugin))),
    ...(devToolbarApps.length ? [option('addDevToolbarApp', IGNORED['devToolbar.enabled'])] : []),
  ];
}
