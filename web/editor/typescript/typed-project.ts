import { VERSION_FILES } from '../../../project/packages/files.ts';
import type { PackageDeclarations } from '../../../protocol/declarations.ts';
import { isChecked, type PackageWish, type TypePack } from './api.ts';
import { componentUnit, jsxUnit, mdxUnits } from './framework-units.ts';
import { generatedTypes } from './generated-types.ts';
import { Library } from './library.ts';
import { PackageWishes } from './package-wishes.ts';
import { packs } from './packs.ts';
import { readSettings, type Settings } from './settings.ts';
import { astroUnits, verbatim, type ConvertToTsx, type Unit } from './units.ts';

export interface Tools {
  convert: ConvertToTsx;
  loadPack(name: string): Promise<TypePack>;
}

/**
 * A file with more characters than this is data or a bundle, and would take seconds to check. It is skipped, so what is
 * imported from it has no type.
 */
const MAX_READ = 1_000_000;
const GENERATED = '/.astro/types.d.ts';
const LOCKS = VERSION_FILES.map((path) => `/${path}`);
const AMBIENT = [
  ...['client', 'env', 'astro-jsx'].map((name) => `/node_modules/astro/${name}.d.ts`),
  '/node_modules/@types/node/index.d.ts',
];

export const isLibrary = (name: string): boolean => /^\/(node_modules|\.astro)\//.test(name);

/** A project's files and its library of types, as the units that TypeScript reads. Names start with a slash. */
export class TypedProject {
  readonly sources = new Map<string, string>();
  readonly units = new Map<string, Unit & { source: string; version: number }>();
  readonly library = new Library();
  readonly wishes = new PackageWishes(this.library);
  settings: Settings = readSettings(() => undefined);
  /** Goes up with every change to a unit or a setting. */
  version = 0;
  /** Goes up when an import may now resolve to another file. */
  layoutVersion = 0;

  readonly #tools: Tools;
  readonly #unitsBySource = new Map<string, Unit[]>();
  readonly #loadedPacks = new Set<string>();
  readonly #stale = new Set<string>();
  /** The library's files as they were when they last became units. */
  #mounted = new Map<string, string>();
  #hasNewLibrary = false;

  constructor(tools: Tools) {
    this.#tools = tools;
  }

  write(name: string, text: string | null): void {
    if (isLibrary(name) || this.sources.get(name) === text) return;
    if (text === null) this.sources.delete(name);
    else this.sources.set(name, text);
    this.#stale.add(name);
  }

  addPackage(wish: PackageWish, found?: PackageDeclarations): void {
    if (this.wishes.answer(wish) && found && this.library.addPackage(found)) this.#hasNewLibrary = true;
  }

  /** Whether the last program that TypeScript made has missed a pack. */
  get lacksPack(): boolean {
    return [...this.wishes.packs].some((name) => !this.#loadedPacks.has(name));
  }

  /** The source files that `astro check` would look at. */
  get checked(): string[] {
    return this.#own.filter((name) => isChecked(name) && this.settings.includes(name));
  }

  get #own(): string[] {
    return [...this.sources.keys()].filter((name) => !/^\/(dist|public)\//.test(name));
  }

  unitsOf(name: string): Unit[] {
    return this.#unitsBySource.get(name) ?? [];
  }

  /** The generated types come first, because when a name is declared twice TypeScript uses the first declaration. */
  get roots(): string[] {
    const own = this.#own.filter((name) => isChecked(name) || /\.(mdx|svelte|vue)$/.test(name));
    const ambient = [GENERATED, ...AMBIENT].filter((name) => this.units.has(name));
    return [...ambient, ...own.flatMap((name) => this.unitsOf(name).map((unit) => unit.name))];
  }

  /** Brings the units up to date, and fetches the types that the changed files call for. */
  async refresh(): Promise<void> {
    await this.#load(['astro', ...this.wishes.packs]);
    if (!this.#stale.size) return;
    const changed = [...this.#stale];
    if (changed.some((name) => /\.(json|ya?ml|lock)$/.test(name))) {
      this.settings = readSettings((name) => (isLibrary(name) ? this.units.get(name)?.text : this.sources.get(name)));
      const locks = LOCKS.map((name) => this.sources.get(name));
      if (this.wishes.follow(this.settings.dependencies, locks)) this.#hasNewLibrary = true;
      this.layoutVersion++;
      changed.push(...[...this.sources.keys()].filter((name) => /\.[jt]sx$/.test(name)));
    }
    for (const name of changed) this.#convert(name, this.sources.get(name));
    const template = this.units.get('/node_modules/astro/templates/content/types.d.ts')!.text;
    this.#convert(GENERATED, generatedTypes(this.sources, template, this.settings.olderAstro));
    const code = changed.filter((name) => !/\.(json|ya?ml|lock)$/.test(name)).flatMap((name) => this.unitsOf(name));
    const wanted = packs.filter(({ wantedBy }) => code.some(({ text }) => wantedBy.test(text)));
    await this.#load(wanted.flatMap(({ name, needs = [] }) => [name, ...needs]));
    this.#stale.clear();
    this.version++;
  }

  async #load(names: string[]): Promise<void> {
    const load = async (pack: string) => {
      this.library.addPack(await this.#tools.loadPack(pack));
      this.#hasNewLibrary = true;
      this.#loadedPacks.add(pack);
    };
    await Promise.all([...new Set(names)].filter((name) => !this.#loadedPacks.has(name)).map(load));
    if (this.#hasNewLibrary) this.#mountLibrary();
  }

  #mountLibrary(): void {
    const files = this.library.files();
    for (const name of this.#mounted.keys()) if (!files.has(name)) this.#convert(name);
    for (const [name, text] of files) if (this.#mounted.get(name) !== text) this.#convert(name, text);
    this.#mounted = files;
    this.#hasNewLibrary = false;
    this.layoutVersion++;
    this.version++;
  }

  #convert(source: string, text?: string): void {
    const before = this.unitsOf(source);
    const after = text === undefined ? [] : this.#unitsFor(source, text);
    for (const { name } of before.slice(after.length)) this.units.delete(name);
    for (const unit of after) {
      const old = this.units.get(unit.name);
      this.units.set(unit.name, { ...unit, source, version: old?.text === unit.text ? old.version : ++this.version });
    }
    if (after.length) this.#unitsBySource.set(source, after);
    else this.#unitsBySource.delete(source);
    if (before.length !== after.length) this.layoutVersion++;
  }

  #unitsFor(name: string, text: string): Unit[] {
    if (text.length > MAX_READ && !isLibrary(name)) return [];
    if (name.endsWith('.astro')) return astroUnits(name, text, this.#tools.convert);
    if (name.endsWith('.mdx')) return mdxUnits(name, text);
    if (/\.(svelte|vue)$/.test(name)) return [componentUnit(name, text)];
    return [/\.[jt]sx$/.test(name) ? jsxUnit(name, text, this.settings.jsxFramework) : verbatim(name, text)];
  }
}
