// The `<script>` and `<template>` blocks of a Vue component.
import type { BindingMetadata, SFCTemplateCompileOptions } from 'vue/compiler-sfc';
import type { Compiled } from '../../core/graph/module.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import { replaceExpected } from '../../core/replace-expected.ts';
import { COMPONENT, blockText, vueError, type VueFile } from './vue-file.ts';
import { withRelativeImports } from './vue-types.ts';

interface VueScript extends Compiled {
  bindings?: BindingMetadata;
}

function templateOptions({ descriptor, id, isProd, options, context }: VueFile): Partial<SFCTemplateCompileOptions> {
  const scoped = descriptor.styles.some((style) => style.scoped);
  const isTyped = /^tsx?$/.test((descriptor.scriptSetup ?? descriptor.script)?.lang ?? '');
  return {
    ...options.template,
    id,
    isProd,
    scoped,
    slotted: descriptor.slotted,
    ssr: context.side === 'server',
    ssrCssVars: descriptor.cssVars,
    transformAssetUrls: false,
    compilerOptions: {
      ...options.template?.compilerOptions,
      scopeId: scoped ? `data-v-${id}` : undefined,
      expressionPlugins: isTyped ? ['typescript'] : undefined,
    },
  };
}

/** A hot update can swap only a template that is a function of its own. */
const inlinesTemplate = ({ descriptor, refreshes }: VueFile) =>
  !refreshes && !!descriptor.scriptSetup && !descriptor.template?.src;

export async function compileVueScript(file: VueFile): Promise<VueScript> {
  const { compiler, descriptor, id, isProd, options, context } = file;
  if (descriptor.template?.lang && descriptor.template.lang !== 'html')
    throw new ProjectError(`Vue templates in "${descriptor.template.lang}" cannot be compiled here. Write HTML.`, {
      place: { file: context.path, line: descriptor.template.loc.start.line },
    });
  if (!descriptor.script && !descriptor.scriptSetup) return { code: `const ${COMPONENT} = {};` };
  if (descriptor.script?.src) {
    const from = JSON.stringify(descriptor.script.src);
    return { code: `import ${COMPONENT} from ${from}; export * from ${from};` };
  }
  const typeFiles: string[] = [];
  try {
    const { content, map, bindings } = compiler.compileScript(descriptor, {
      ...options.script,
      id,
      isProd,
      genDefaultAs: COMPONENT,
      inlineTemplate: inlinesTemplate(file),
      templateOptions: templateOptions(file),
      // Props may be declared by a type from another file.
      fs: {
        fileExists: context.site.files.isFile,
        readFile: (path) => (typeFiles.push(path), withRelativeImports(path, context)),
      },
    });
    return { code: content, map: map as Compiled['map'], bindings };
  } catch (error) {
    throw vueError(error, context.path);
  } finally {
    for (const path of typeFiles) compiler.invalidateTypeCache(path);
  }
}

/** Compiles the template. Returns an empty string if there is none, or if it was inlined into the script. */
export async function compileVueTemplate(file: VueFile, { bindings }: VueScript): Promise<string> {
  const { compiler, descriptor, id, context } = file;
  if (!descriptor.template || inlinesTemplate(file)) return '';
  const options = templateOptions(file);
  const { code, errors } = compiler.compileTemplate({
    ...options,
    id,
    filename: context.path,
    source: await blockText(descriptor.template, context),
    ast: descriptor.template.src ? undefined : descriptor.template.ast,
    compilerOptions: { ...options.compilerOptions, bindingMetadata: bindings },
  });
  if (errors.length) throw vueError(errors[0], context.path);
  const name = options.ssr ? 'ssrRender' : 'render';
  const local = replaceExpected(
    code,
    `\nexport function ${name}`,
    `\nfunction _sfc_${name}`,
    "Vue's template compiler",
  );
  return `${local}\n${COMPONENT}.${name} = _sfc_${name};`;
}
