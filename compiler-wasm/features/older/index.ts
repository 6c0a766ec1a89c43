// The entry point of this folder. Only this file, `signs.ts` and `use.ts` load with the engine.
import type { FileChanges, FileContent } from '../../../protocol/files.ts';
import type { Problem } from '../../../protocol/reports.ts';
import { asText } from '../../core/files/file-system.ts';
import { absolutePath } from '../../core/files/paths.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import type { Layer } from './layer.ts';
import { CONTENT_CONFIG, MAY_BE_MISTAKE, isSourceFile, mayBeOlder } from './signs.ts';

/** Translates the user's files for the engine, so that the engine only sees the current Astro API. */
export class OlderAstro {
  #surroundings: Surroundings;
  #isStrict: boolean;
  #files = new Map<string, FileContent>();
  /** Edits by absolute path. They are kept until they have been translated, so that a failed download loses none. */
  #edits: FileChanges = {};
  #isNeeded = false;
  #usesContent = false;
  #layer?: Layer;

  constructor(surroundings: Surroundings, isStrict = false) {
    this.#surroundings = surroundings;
    this.#isStrict = isStrict;
  }

  /** The value of the global that `RUNTIME` names, for rewritten code. It is set once any file has been rewritten. */
  get runtime(): object | undefined {
    return this.#layer?.runtime;
  }

  /** Takes the user's edits, and gives the changes for the engine's file system, by absolute path. */
  async translate(edits: FileChanges): Promise<FileChanges> {
    for (const [path, content] of Object.entries(edits)) this.#note(path, content);
    this.#isNeeded ||= this.#usesContent && ![...this.#files.keys()].some((path) => CONTENT_CONFIG.test(path));
    const changes = this.#isNeeded ? await (await this.#load()).translate(this.#edits) : this.#edits;
    this.#edits = {};
    return changes;
  }

  /** Adds a hint to an error that is caused by a published snippet that never worked (see `mistakes.ts`). */
  async explain(error: Problem): Promise<Problem> {
    if (!MAY_BE_MISTAKE.test(error.message)) return error;
    return this.#load()
      .then((layer) => layer.explain(error))
      .catch(() => error);
  }

  #note(path: string, content: FileContent | null): void {
    this.#edits[absolutePath(path)] = content;
    if (content === null) return void this.#files.delete(path);
    this.#files.set(path, content);
    if (this.#isStrict || this.#isNeeded || !isSourceFile(path)) return;
    const text = asText(content);
    this.#usesContent ||= text.includes('astro:content');
    this.#isNeeded = mayBeOlder(path, text);
  }

  async #load(): Promise<Layer> {
    const { Layer } = await import('./layer.ts');
    return (this.#layer ??= new Layer(this.#surroundings, this.#files));
  }
}
