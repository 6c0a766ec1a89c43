// What compiling a Svelte component and compiling a `.svelte.js` module have in common.
import type { CompileError, ModuleCompileOptions, Warning } from 'svelte/compiler';
import { ROOT, absolutePath, isProjectPath } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { traceBack } from '../../core/graph/stack.ts';
import { ProjectError, type Place } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import type { Site } from '../../core/site/site.ts';
import { missingIntegration } from './missing-integration.ts';
import { optionsOf, type SvelteOptions } from './options.ts';
import { setSvelteExtensions } from './svelte-extensions.ts';

const CONFIG_FILES = ['js', 'mjs', 'ts', 'mts'].map((end) => `svelte.config.${end}`);

/** Merges the options of svelte.config.js with those given to the integration, which take precedence. */
async function readOptions(site: Site, inline: SvelteOptions, watch: (file: string) => void): Promise<SvelteOptions> {
  const candidates = (inline.configFile === false ? [] : [inline.configFile ?? CONFIG_FILES].flat()).map(absolutePath);
  for (const candidate of candidates) watch(candidate);
  const file = candidates.find(site.files.isFile);
  type Config = SvelteOptions & { vitePlugin?: SvelteOptions };
  const written = file ? (await site.server.import<{ default?: Config }>(file, `${ROOT}/`)).default : {};
  return {
    ...written,
    ...written?.vitePlugin,
    ...inline,
    compilerOptions: { ...written?.compilerOptions, ...inline.compilerOptions },
  };
}

export async function svelteOptions({ site, path, watch }: LoadContext): Promise<SvelteOptions> {
  const inline = optionsOf(site, 'svelte');
  if (!inline) throw await missingIntegration('svelte', path, site);
  return readOptions(site, inline, watch);
}

/** Which files are components must be known before any is loaded, so an edit to the config starts a new site. */
export async function readSvelteExtensions(site: Site): Promise<void> {
  const watch = (file: string) => site.settings.watchFiles.push(file);
  // A fault in the config is reported by the components that need it.
  const options = await readOptions(site, optionsOf(site, 'svelte')!, watch).catch(() => undefined);
  setSvelteExtensions(site, options?.extensions ?? []);
}

export const targetOptions = ({ site, side, path }: LoadContext): ModuleCompileOptions => ({
  filename: path,
  rootDir: ROOT,
  generate: side === 'server' ? 'server' : 'client',
  dev: site.command === 'dev',
});

/** Whether a warning is about the rule that `svelte.ts` adds to the styles in dev. */
const isAboutAddedRule = ({ message }: Warning) => message.startsWith('Unused CSS selector "*"');

/** Runs the compiler and reports its errors and warnings. `map` maps the compiler's input back to the file. */
export function runSvelte<Result extends { warnings: Warning[] }>(
  compile: () => Result,
  { onwarn }: SvelteOptions,
  context: LoadContext,
  map?: Compiled['map'],
): Result {
  const placeOf = ({ start }: Warning): Place =>
    start ? traceBack(map, { file: context.path, line: start.line, column: start.column + 1 }) : { file: context.path };
  let result: Result;
  try {
    result = compile();
  } catch (error) {
    if (!/^(Compile|Parse|Validation)Error$/.test((error as Error).name)) throw error;
    const [message, ...link] = (error as CompileError).message.split(/\n(?=https:)/);
    throw new ProjectError(message, { title: 'CompileError', hint: link[0], place: placeOf(error as CompileError) });
  }
  const warn = (warning: Warning) => context.warn(warning.message.split('\n')[0], { place: placeOf(warning) });
  // Warn only on the server side, since compiling for the browser gives the same warnings.
  if (context.side === 'server' && isProjectPath(context.path))
    for (const warning of result.warnings) if (!isAboutAddedRule(warning)) (onwarn ?? warn)(warning, warn);
  return result;
}
