// Astro 6's compiler, with its result in the shape that the Rust compiler gives.
import { asBytes } from '../../core/files/file-system.ts';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { CompileComponent, CompiledComponent } from '../../core/site/release.ts';
import type { ReleaseFiles } from './release-files.ts';

interface Go {
  exited: boolean;
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

interface GoResult extends Omit<CompiledComponent, 'diagnostics'> {
  diagnostics: { severity: number; text: string; hint?: string; location: { line: number; column: number } }[];
}

type Transform = (source: string, options: object) => Promise<GoResult>;

const SEVERITIES = [undefined, 'error', 'warning', 'information', 'hint'];

/** The Rust compiler writes an island's path without these brackets. */
const BRACKETED_PATH = /("(?:client|server):component-path"):\s*\(("(?:[^"\\]|\\.)*")\)/g;

export async function goCompiler(release: ReleaseFiles, folder: string): Promise<CompileComponent> {
  // Go's glue code replaces the global `process` and `fs`, and the program hands over its functions through a global.
  const ownGlobals = new Proxy({}, { get: (own, name) => Reflect.get(name in own ? own : globalThis, name) });
  release.loader.shadowedGlobals.set(folder, { globalThis: ownGlobals });
  const [glue, module] = await Promise.all([
    release.import(`${folder}/dist/browser/wasm_exec.js`),
    WebAssembly.compile(asBytes(release.options.files.read(`${folder}/dist/astro.wasm`)!) as BufferSource),
  ]);
  async function start() {
    const go = new (glue.default as new () => Go)();
    const ended = go.run(await WebAssembly.instantiate(module, go.importObject));
    const crashed = ended.then(() => {
      throw new ProjectError("Astro's compiler crashed on this file.", { title: 'CompilerError' });
    });
    crashed.catch(() => {});
    return { go, crashed, transform: Reflect.get(ownGlobals, '@astrojs/compiler').transform as Transform };
  }
  let running = await start();

  return async (source, options, preprocess) => {
    if (running.go.exited) running = await start();
    const styleErrors: unknown[] = [];
    const transforming = running.transform(source, {
      ...options,
      compact: options.compact !== 'none',
      resolvePath: async (specifier: string) => specifier,
      preprocessStyle: (content: string, attributes: Record<string, string>) =>
        preprocess(content, attributes).then(
          (code) => ({ code }),
          (error) => ({ error: String(styleErrors.push(error)) }),
        ),
    });
    const { code, diagnostics, ...rest } = await Promise.race([transforming, running.crashed]);
    if (styleErrors.length) throw styleErrors[0];
    return {
      ...rest,
      code: code.replace(BRACKETED_PATH, '$1: $2'),
      isTypeScript: true,
      diagnostics: diagnostics.map(({ severity, text, hint = '', location: { line, column } }) => ({
        severity: SEVERITIES[severity],
        text,
        hint,
        labels: [{ line, column: Math.max(0, column - 1) }],
      })) as CompiledComponent['diagnostics'],
    };
  };
}
