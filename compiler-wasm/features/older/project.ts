import type { FileContent } from '../../../protocol/files.ts';
import { asText } from '../../core/files/file-system.ts';
import type { AstroCompiler } from '../../core/surroundings.ts';
import { isSourceFile } from './signs.ts';
import { parseSource, type ParseComponent, type Source } from './syntax/source.ts';

/** The files as the user wrote them, each parsed at most once for a version of its text. */
export class Project {
  readonly files: ReadonlyMap<string, FileContent>;
  #parseComponent: ParseComponent = () => undefined;
  #scripts = new Map<string, { content: FileContent; text: string; parsed?: [Source | undefined] }>();

  constructor(files: ReadonlyMap<string, FileContent>) {
    this.files = files;
  }

  useCompiler(compiler: Pick<AstroCompiler, 'parseAstroSync'>): void {
    this.#parseComponent = (text) => {
      const { ast, diagnostics } = compiler.parseAstroSync(text);
      return diagnostics.some(({ severity }) => severity === 'error') ? undefined : ast;
    };
  }

  /** Updates the cached texts to match `files`. */
  refresh(): void {
    for (const path of this.#scripts.keys()) if (!this.files.has(path)) this.#scripts.delete(path);
    for (const [path, content] of this.files) {
      if (this.#scripts.get(path)?.content !== content && isSourceFile(path))
        this.#scripts.set(path, { content, text: asText(content).replace(/^\uFEFF/, '') });
    }
  }

  /** The texts of the components and scripts. */
  get texts(): [path: string, text: string][] {
    return [...this.#scripts].map(([path, { text }]) => [path, text]);
  }

  mentions(pattern: RegExp): boolean {
    return this.texts.some(([, text]) => pattern.test(text));
  }

  parse(path = ''): Source | undefined {
    const script = this.#scripts.get(path);
    return script && (script.parsed ??= [parseSource(path, script.text, this.#parseComponent)])[0];
  }
}
