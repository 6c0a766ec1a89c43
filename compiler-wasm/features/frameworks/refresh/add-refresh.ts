// Adds what React, Preact and Vue's JSX need for hot updates to a module, as it is sent to the browser. Svelte, Solid
// and Vue's single-file components get theirs when they are compiled.
import type { Program } from 'estree';
import type MagicString from 'magic-string';
import { isProjectPath } from '../../../core/files/paths.ts';
import { end, start, staticString } from '../../../core/graph/syntax.ts';
import { moduleUrl } from '../../../core/http/file-urls.ts';
import type { Site } from '../../../core/site/site.ts';
import { isHot } from '../../../core/site/vite-options.ts';
import { REFRESH_PREFIX } from '../../../packages/shipped/catalog.ts';
import type { Framework } from '../frameworks.ts';
import { frameworkOf } from '../missing-integration.ts';
import { optionsOf } from '../options.ts';
import { declarationsOf, isCallOf } from './declarations.ts';
import { REFRESH, markComponents } from './mark-components.ts';

export interface BrowserModule {
  site: Site;
  id: string;
  tree: Program;
  text: MagicString;
  urlOf(specifier: string): Promise<string>;
}

const quote = JSON.stringify;

const isJsx = (id: string) => /\.[jt]sx$/.test(id);

const importsOf = ({ body }: Program) =>
  body.flatMap((node) => (node.type === 'ImportDeclaration' && staticString(node.source)) || []);

/** A file without JSX may still have hooks. It belongs to the framework that it imports, or else to the one in use. */
function ownerOf({ site, id, tree }: BrowserModule): Framework | undefined {
  if (!isProjectPath(id) || !/\.([cm]?[jt]s|[jt]sx)$/.test(id) || id.includes('?')) return undefined;
  if (isJsx(id)) {
    const { framework, isEnabled } = frameworkOf(site, id, site.files.text(id) ?? '');
    return isEnabled ? framework : undefined;
  }
  const enabled = (['react', 'preact'] as const).filter((framework) => optionsOf(site, framework));
  const imports = importsOf(tree);
  if (imports.some((name) => /^(vue|solid-js|svelte)(\/|$)/.test(name))) return undefined;
  return imports.some((name) => /^@?preact(\/|$)/.test(name)) ? enabled.find((name) => name === 'preact') : enabled[0];
}

function markVueComponents({ tree, text }: BrowserModule) {
  const components = declarationsOf(tree).filter(
    ({ value, isExported }) => isExported && isCallOf(value, 'defineComponent'),
  );
  for (const { name, value } of components)
    text.appendLeft(start(value), ` ${REFRESH}.register(`).prependRight(end(value), `, ${quote(name)})`);
  return { hasComponents: components.length > 0, isMarked: components.length > 0 };
}

/** The choices here are those of each framework's Vite plugin, so that the same state is kept. */
function mark(framework: Framework | undefined, module: BrowserModule) {
  if (framework === 'vue') return markVueComponents(module);
  if (framework !== 'react' && framework !== 'preact') return { hasComponents: false, isMarked: false };
  const { id, tree, text } = module;
  const isPreact = framework === 'preact';
  return markComponents(tree, text, {
    hasComponents: isJsx(id) || (isPreact && importsOf(tree).includes('preact')),
    watchesState: isJsx(id) || isPreact,
    keepsContexts: isPreact,
    mustReset: !!module.site.files.text(id)?.includes('@refresh reset'),
  });
}

/** Returns whether the module now accepts its own updates. */
export async function addRefresh(module: BrowserModule): Promise<boolean> {
  const { site, id, tree, text, urlOf } = module;
  if (!isHot(site)) return false;
  const runtimeOf = async (framework: string) => quote(await urlOf(REFRESH_PREFIX + framework));
  const framework = ownerOf(module);
  const { hasComponents, isMarked } = mark(framework, module);
  if (isMarked)
    text.prepend(
      `import { refreshOf as __refreshOf } from ${await runtimeOf(framework!)}; function ${REFRESH} { return __refreshOf(${quote(id)}); }`,
    );
  // React looks for the refresh runtime only once, when it loads.
  else if (optionsOf(site, 'react') && importsOf(tree).some((name) => /^react-dom(\/client)?$/.test(name)))
    text.prepend(`import ${await runtimeOf('react')};`);
  if (hasComponents)
    text.append(
      `\n;import * as __exports from ${quote(moduleUrl(id))};` +
        `import.meta.hot.accept((next) => next && ${REFRESH}.accept(__exports, next, import.meta.hot));`,
    );
  return hasComponents;
}
