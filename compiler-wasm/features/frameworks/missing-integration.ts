import { basename, extname } from 'pathe';
import type { FileSystem } from '../../core/files/file-system.ts';
import { AstroErrorData } from '../../astro/errors.ts';
import { ROOT } from '../../core/files/paths.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { compilerOptions } from '../../core/site/aliases.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { FRAMEWORKS, type Framework } from './frameworks.ts';
import { jsxOwner, type JsxIntegrations } from './jsx-owner.ts';
import { optionsOf } from './options.ts';
import { hasSvelteExtension } from './svelte-extensions.ts';

const componentName = (path: string) => {
  const [stem] = basename(path).split('.');
  return stem === 'index' ? path.split('/').at(-2)! : stem;
};

export function frameworkOf(site: Site, path: string, code: string): { framework: Framework; isEnabled: boolean } {
  const extension = hasSvelteExtension(site, path) ? 'svelte' : extname(path).slice(1);
  if (extension === 'svelte' || extension === 'vue')
    return { framework: extension, isEnabled: !!optionsOf(site, extension) };
  const vueJsx = optionsOf(site, 'vue')?.jsx;
  const enabled: JsxIntegrations = {
    react: optionsOf(site, 'react'),
    preact: optionsOf(site, 'preact'),
    solid: optionsOf(site, 'solid'),
    vue: vueJsx === true ? {} : vueJsx || undefined,
  };
  const framework = jsxOwner(path, code, enabled, compilerOptions(site.files).jsxImportSource as string | undefined);
  return { framework, isEnabled: !!optionsOf(site, framework) };
}

/** Whether a page or component names the file, in an import or as a tag. */
export function isRenderedByAstro(files: FileSystem, path: string): boolean {
  const name = componentName(path).replace(/\W/g, '\\$&');
  const mention = new RegExp(`/${name}(/index)?(\\.[jt]sx?)?['"]|<${name}\\b`);
  return [...files.walk(ROOT)].some((file) => /\.(astro|mdx)$/.test(file) && mention.test(files.text(file) ?? ''));
}

/** Astro's error for a component that no renderer claims, with a fix. */
export async function missingIntegration(framework: Framework, path: string, site: Site): Promise<ProjectError> {
  const { name, message, hint } = AstroErrorData.NoMatchingRenderer;
  const count = site.settings.renderers.length;
  const { integrationFix } = await import('./integration-fix.ts');
  return new ProjectError(message(componentName(path), extname(path).slice(1), count > 1, count), {
    title: name,
    hint: hint(`\`${FRAMEWORKS[framework].integration}\``),
    place: { file: path },
    fix: integrationFix(site.files, framework),
  });
}

/** Throws if the integration of a `client:only` component is missing. The server never compiles such a component. */
export async function requireIntegration(path: string, context: LoadContext): Promise<void> {
  if (!context.site.files.isFile(path)) return;
  const { framework, isEnabled } = frameworkOf(context.site, path, context.site.files.text(path) ?? '');
  if (!isEnabled) throw await missingIntegration(framework, path, context.site);
}
