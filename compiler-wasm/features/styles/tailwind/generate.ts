import { resolve } from 'pathe';
import type { FileContent } from '../../../../protocol/files.ts';
import { asText, type FileSystem } from '../../../core/files/file-system.ts';
import type { LoadContext } from '../../../core/site/feature.ts';
import { installPaths } from '../packages.ts';
import { findCandidates } from './candidates.ts';
import { createCompiler, type Compiler, type Input } from './compiler.ts';
import { GITIGNORE, findSources, type SourcePattern } from './sources.ts';

/** Values of Tailwind's `Features` enum, which exists only as a type. */
const HAS_UTILITIES = 16;
const NEEDS_TAILWIND = 1 | 4 | 8 | HAS_UTILITIES | 32;

/** A compiler remembers the classes that it has seen, so after an edit only the edited file needs scanning. */
interface Sheet {
  compiler: Compiler;
  inputs: Input[];
  css: string;
  scanned: Map<string, FileContent>;
}

/** Both sides may compile a stylesheet, and a component may have several. */
const SHEETS_PER_MODULE = 4;

const createSheets = () => new Map<string, Sheet[]>();

async function isCurrent({ inputs }: Sheet, context: LoadContext): Promise<boolean> {
  for (const { read, value } of inputs) if ((await read(context).catch(() => undefined)) !== value) return false;
  return true;
}

async function sheetFor(css: string, context: LoadContext): Promise<Sheet> {
  const sheets = context.site.state.of(createSheets);
  const known = sheets.get(context.id)?.find((sheet) => sheet.css === css);
  if (known && (await isCurrent(known, context))) return known;
  const sheet = { ...(await createCompiler(css, context)), css, scanned: new Map() };
  const others = sheets.get(context.id)?.filter((other) => other.css !== css) ?? [];
  sheets.set(context.id, [sheet, ...others].slice(0, SHEETS_PER_MODULE));
  return sheet;
}

function buildWith(files: FileSystem, sheet: Sheet, paths: Iterable<string>): string {
  const { compiler, scanned } = sheet;
  const candidates = new Set<string>();
  for (const path of paths) {
    const content = files.read(path);
    if (content === undefined || content === scanned.get(path)) continue;
    scanned.set(path, content);
    const text = asText(content);
    if (!text.includes('\0')) for (const candidate of findCandidates(text)) candidates.add(candidate);
  }
  try {
    return compiler.build([...candidates]);
  } catch (error) {
    // A plugin has thrown, and the compiler has lost the other classes. It must not be used again.
    sheet.css = '';
    throw error;
  }
}

/** Runs Tailwind on a stylesheet. A stylesheet that uses no Tailwind feature is returned unchanged. */
export async function generateCss(css: string, context: LoadContext): Promise<string> {
  const sheet = await sheetFor(css, context);
  // Before 4.1 the `@source` rules were called `globs`.
  const {
    features,
    root,
    sources: patterns = Reflect.get(sheet.compiler, 'globs') as SourcePattern[],
  } = sheet.compiler;
  if (!(features & NEEDS_TAILWIND)) return css;
  if (!(features & HAS_UTILITIES)) return buildWith(context.site.files, sheet, []);

  const scanned = [...(root && root !== 'none' ? [root] : []), ...patterns.filter(({ negated }) => !negated)];
  await installPaths(
    scanned.map(({ base, pattern }) => resolve(base, pattern)),
    context,
  );
  const sources = findSources(context.site.files, root, patterns);
  const generated = buildWith(context.site.files, sheet, sources.list());
  context.watch(GITIGNORE);
  // Most edits bring no new class, and then nothing that imports the stylesheet has to run again.
  context.watch(({ path }) => {
    try {
      return sources.includes(path) && buildWith(context.site.files, sheet, [path]) !== generated;
    } catch {
      return true;
    }
  });
  return generated;
}
