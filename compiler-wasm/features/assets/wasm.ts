import { fileUrl } from '../../core/http/file-urls.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { Compile, LoadContext } from '../../core/site/feature.ts';

const quote = JSON.stringify;

const readModule = (context: LoadContext) =>
  WebAssembly.compile(context.bytes() as BufferSource).catch((error: Error) => {
    throw new ProjectError(`This is not valid WebAssembly: ${error.message}`, { title: 'CompileError' });
  });

/**
 * Returns the code for an import without `?init`, which turns the WebAssembly's imports and exports into a module's.
 */
function asModule(module: WebAssembly.Module, path: string): string {
  const sources = [...new Set(WebAssembly.Module.imports(module).map((entry) => entry.module))];
  return [
    `import init from ${quote(`${path}?init`)};`,
    ...sources.map((source, index) => `import * as i${index} from ${quote(source)};`),
    `const instance = await init({ ${sources.map((source, index) => `${quote(source)}: i${index}`)} });`,
    ...WebAssembly.Module.exports(module).map(({ name, kind }, index) => {
      const value = `instance.exports[${quote(name)}]${kind === 'global' ? '.value' : ''}`;
      return `const e${index} = ${value}; export { e${index} as ${quote(name)} };`;
    }),
  ].join('\n');
}

export const compile: Compile = async (context) => {
  const module = await readModule(context);
  if (!context.query.has('init')) return { code: asModule(module, context.path) };
  if (context.side === 'server')
    return { namespace: { default: (imports?: WebAssembly.Imports) => WebAssembly.instantiate(module, imports) } };
  const bytes = `await (await fetch(${quote(fileUrl(context.path))})).arrayBuffer()`;
  return { code: `export default async (imports) => (await WebAssembly.instantiate(${bytes}, imports)).instance;` };
};
