// The hooks that see a build's output. The server's code is never bundled, so its one chunk has modules but no code.
import { parse } from 'pathe';
import type { FileContent } from '../../../../protocol/files.ts';
import type { Side } from '../../../../protocol/reports.ts';
import { asText } from '../../../core/files/file-system.ts';
import { passes } from '../filters.ts';
import type { PluginDriver } from '../driver.ts';
import type { Environment } from '../modules/environment.ts';
import { pluginContext } from '../modules/plugin-context.ts';
import type { HookResult } from '../modules/transforms.ts';

/** The bundler's information about one of the browser's chunks. */
export interface ChunkFacts {
  fileName: string;
  moduleIds: string[];
  facadeModuleId: string | null;
  imports: string[];
  exports: string[];
}

type Bundle = Record<string, { type: string; fileName: string; code?: string; source?: FileContent }>;

const describeChunk = (facts: ChunkFacts) => ({
  ...facts,
  type: 'chunk',
  name: parse(facts.fileName).name.replace(/\.\w+$/, ''),
  isEntry: !!facts.facadeModuleId,
  isDynamicEntry: false,
  dynamicImports: [],
  modules: Object.fromEntries(facts.moduleIds.map((id) => [id, {}])),
  viteMetadata: { importedCss: new Set(), importedAssets: new Set() },
});

const outputOptions = ({ options }: Environment) => ({ dir: options.build.outDir, format: 'es', sourcemap: false });

/** Call `render`, `generate` and `finish`, in that order. They change `files`, which is the build's output. */
export class OutputHooks {
  #driver: PluginDriver;
  #files: Map<string, FileContent>;
  #chunks: ChunkFacts[] = [];
  #bundles: Record<Side, Bundle> = { server: {}, browser: {} };
  #taken = new Set<string>();

  constructor(driver: PluginDriver, files: Map<string, FileContent>) {
    this.#driver = driver;
    this.#files = files;
  }

  /** Call this once every module has been loaded, and before pages get their styles and scripts. */
  async render(chunks: ChunkFacts[]): Promise<void> {
    this.#chunks = chunks;
    for (const environment of Object.values(this.#driver.environments)) {
      await environment.callAll('buildEnd');
      await environment.callAll('renderStart', outputOptions(environment), environment.options.build.rollupOptions);
      if (environment.side === 'browser') {
        for (const chunk of chunks)
          this.#files.set(
            chunk.fileName,
            await this.#renderChunk(environment, chunk, asText(this.#files.get(chunk.fileName)!)),
          );
      } else {
        const moduleIds = [...environment.moduleGraph.idToModuleMap.keys()];
        await this.#renderChunk(
          environment,
          { fileName: 'entry.mjs', moduleIds, facadeModuleId: null, imports: [], exports: [] },
          '',
        );
      }
    }
  }

  /** `assets` are the stylesheets, images and other files that pages have turned out to need. */
  async generate(assets: string[]): Promise<void> {
    const { server, browser } = this.#bundles;
    for (const chunk of this.#chunks)
      browser[chunk.fileName] = { ...describeChunk(chunk), code: asText(this.#files.get(chunk.fileName)!) };
    for (const fileName of assets)
      if (!browser[fileName]) server[fileName] = describeAsset(fileName, this.#files.get(fileName)!);
    for (const environment of Object.values(this.#driver.environments)) {
      const bundle = this.#bundles[environment.side];
      for (const fileName of Object.keys(bundle)) this.#files.delete(fileName);
      this.#takeEmitted(environment.side);
      for (const { plugin, call } of environment.hooks('generateBundle')) {
        await call(pluginContext(environment, plugin), outputOptions(environment), bundle, true);
        this.#takeEmitted(environment.side);
      }
      for (const { fileName, code, source } of Object.values(bundle)) this.#files.set(fileName, code ?? source ?? '');
    }
  }

  /** Call this while the output is on the file system. */
  async finish(): Promise<void> {
    for (const environment of Object.values(this.#driver.environments)) {
      await environment.callAll('writeBundle', outputOptions(environment), this.#bundles[environment.side]);
      await environment.callAll('closeBundle');
    }
  }

  async #renderChunk(environment: Environment, facts: ChunkFacts, code: string): Promise<string> {
    const chunk = describeChunk(facts);
    for (const { plugin, filter, call } of environment.hooks('renderChunk')) {
      if (!passes(filter, { code })) continue;
      const result = await call<HookResult>(
        pluginContext(environment, plugin),
        code,
        chunk,
        outputOptions(environment),
        { chunks: {} },
      );
      code = String((typeof result === 'string' ? result : result?.code) ?? code);
    }
    return code;
  }

  #takeEmitted(side: Side): void {
    for (const [reference, file] of this.#driver.output.files) {
      if (file.side !== side || file.type === 'chunk' || this.#taken.has(reference)) continue;
      this.#taken.add(reference);
      this.#bundles[side][file.fileName] = describeAsset(file.fileName, (file.source ?? file.code)!, file.name);
    }
  }
}

function describeAsset(fileName: string, source: FileContent, name = parse(fileName).base) {
  return { type: 'asset', fileName, source, name, names: [name], originalFileNames: [] };
}
