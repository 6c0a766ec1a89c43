import { ROOT, absolutePath } from '../../core/files/paths.ts';
import type { LoadContext } from '../../core/site/feature.ts';

const CONFIG_NAME = /^(\.postcssrc(\.(json|ya?ml|[cm]?[jt]s))?|postcss\.config\.[cm]?[jt]s)$/;

/** A config file's path, or the options themselves when Astro's config holds them. */
export type PostcssConfigSource = string | object;

export function findPostcssConfig({ site, watch }: LoadContext): PostcssConfigSource | undefined {
  const option = site.settings.config.vite.css?.postcss;
  if (typeof option === 'object') return option;
  watch(({ path }) => CONFIG_NAME.test(path.slice(ROOT.length + 1)));
  const name = site.files.list(ROOT).find((name) => CONFIG_NAME.test(name));
  if (name) return absolutePath(name);
  const manifest = absolutePath('package.json');
  return /"postcss"\s*:\s*\{/.test(site.files.text(manifest) ?? '') ? manifest : undefined;
}
