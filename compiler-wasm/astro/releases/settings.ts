// What a site's settings need when a downloaded release has made them.
import type { AstroConfig } from 'astro';
import { ROOT } from '../../core/files/paths.ts';
import type { AstroSettings } from '../internals.ts';
import type { ReleaseFiles } from './release-files.ts';

const markdownPackagesOf = (release: ReleaseFiles) =>
  ['@astrojs/markdown-satteri', '@astrojs/markdown-remark'].filter((name) => release.find(name));

type Moved = Pick<AstroConfig, 'cache' | 'routeRules'> & { advancedRouting?: boolean | { fetchFile?: string | null } };

/** Astro 6 has these options among the experimental ones. */
function promoteExperiments(config: AstroConfig): void {
  const { cache, routeRules, advancedRouting } = config.experimental as Moved;
  if (!('advancedRouting' in config.experimental)) return;
  const { fetchFile = 'app' } = typeof advancedRouting === 'object' ? advancedRouting : {};
  Object.assign(config, { cache, routeRules, fetchFile: advancedRouting ? fetchFile : null });
}

/** Starts on the Markdown engine while the rest of the release loads, if the project plainly needs it. */
export function fetchMarkdownEarly(release: ReleaseFiles): void {
  if (![...release.options.files.walk(`${ROOT}/src`)].some((file) => /\.mdx?$/.test(file))) return;
  // A failure is reported when the engine is needed.
  release.prepare([...markdownPackagesOf(release), 'astro/dist/content/content-layer.js']).catch(() => {});
}

/** The packages of the release's Markdown engine are downloaded only when there is Markdown to render. */
function deferMarkdown(release: ReleaseFiles, { processor }: AstroConfig['markdown']): void {
  const own = markdownPackagesOf(release);
  for (const name of ['createRenderer', 'createMdxRenderer'] as const) {
    const create = processor[name];
    if (create)
      Reflect.set(processor, name, async (...args: unknown[]) => {
        await release.options.reporter.withTask('Loading the Markdown engine', () => release.prepare(own));
        return Reflect.apply(create, processor, args);
      });
  }
}

export async function adaptSettings(release: ReleaseFiles, { config }: AstroSettings): Promise<void> {
  promoteExperiments(config);
  deferMarkdown(release, config.markdown);
  if (config.experimental.svgOptimizer) await release.prepare(['astro/dist/assets/svg/svgo.js']);
}

/** Returns a function that gives the release's own manifest. Its fields are only extras, so a failure gives none. */
export function manifestMaker(release: ReleaseFiles): (settings: AstroSettings) => Promise<object> {
  let create: ((settings: AstroSettings, key: string) => Promise<object>) | undefined;
  return async (settings) => {
    try {
      create ??= release.getPrivate<NonNullable<typeof create>>(
        'astro/dist/manifest/serialized.js',
        'createSerializedManifest',
      );
      // Logs always go to the console panel.
      return { ...(await create(settings, 'unused')), experimentalLogger: undefined, loggerConfig: undefined };
    } catch {
      return {};
    }
  };
}
