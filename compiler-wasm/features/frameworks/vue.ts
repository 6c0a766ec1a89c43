import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { isProjectPath, projectPath } from '../../core/files/paths.ts';
import type { Compile } from '../../core/site/feature.ts';
import { isHot } from '../../core/site/vite-options.ts';
import { vueCompiler } from './compilers.ts';
import { missingIntegration } from './missing-integration.ts';
import { optionsOf, vueAppEntrypoint } from './options.ts';
import { vueFileRefresh } from './refresh/vue-file.ts';
import { stripTypes } from './strip-types.ts';
import { styleParts } from './style-part.ts';
import { COMPONENT, vueError, type VueFile } from './vue-file.ts';
import { compileVueScript, compileVueTemplate } from './vue-script.ts';
import { compileVueStyles } from './vue-styles.ts';
import { withRelativeImports } from './vue-types.ts';

const quote = JSON.stringify;

export const compile: Compile = async (context) => {
  const { site, path } = context;
  const options = optionsOf(site, 'vue');
  if (!options) throw await missingIntegration('vue', path, site);
  const compiler = await vueCompiler(site);
  const source = withRelativeImports(path, context);
  // Compiling changes the parsed tree, so the two sides cannot share a cached tree.
  compiler.parseCache?.clear();
  const { descriptor, errors } = compiler.parse(source, {
    filename: path,
    templateParseOptions: options.template?.compilerOptions,
  });
  if (errors.length) throw vueError(errors[0], path);
  const isProd = site.command === 'build';
  const id = bytesToHex(sha256(utf8ToBytes(projectPath(path) + (isProd ? source : '')))).slice(0, 8);
  const refreshes = context.side === 'browser' && isHot(site) && isProjectPath(path);
  const file: VueFile = { compiler, descriptor, id, isProd, refreshes, options, context };

  const script = await compileVueScript(file);
  const { sheets, modules } = await compileVueStyles(file);
  const { imports, parts } = styleParts('vue', path, sheets);
  const fields = {
    __scopeId: descriptor.styles.some(({ scoped }) => scoped) ? `data-v-${id}` : undefined,
    __cssModules: modules,
    __file: isProd ? undefined : path,
  };
  // Imported for its styles, which every page with a Vue component gets.
  const entrypoint = vueAppEntrypoint(site);
  const code = [
    script.code,
    await compileVueTemplate(file, script),
    entrypoint ? `import ${quote(entrypoint)};` : '',
    imports,
    `export default Object.assign(${COMPONENT}, ${quote(fields)});`,
    refreshes ? vueFileRefresh(file, script.code, fields) : '',
  ].join('\n');
  const compiled = { code, map: script.map, parts };
  const lang = (descriptor.scriptSetup ?? descriptor.script)?.lang ?? 'js';
  return lang === 'js' ? compiled : stripTypes(site, compiled, path, lang.endsWith('x') ? 'vue' : undefined);
};
