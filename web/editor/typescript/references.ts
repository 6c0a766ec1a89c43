import ts from 'typescript';
import type { Reference, RenamedSpan, Renaming, Span } from './api.ts';
import type { Place } from './symbols.ts';
import { isLibrary, type TypedProject } from './typed-project.ts';
import { locationAt, toSource } from './units.ts';

const MOST_REFERENCES = 500;
const preferences = { providePrefixAndSuffixTextForRename: true, allowRenameOfImportPath: false };

/** TypeScript reads the scripts of these files, but not their markup. */
const isPartlyRead = (file: string) => /\.(mdx|svelte|vue)$/.test(file);

/** Finds where a place in a unit is written. Returns nothing for a library, or for code that the conversion added. */
function asWrittenIn(project: TypedProject, { fileName, textSpan: { start, length } }: ts.DocumentSpan) {
  const unit = project.units.get(fileName)!;
  const span = isLibrary(fileName) ? undefined : toSource(unit, start, length);
  const text = project.sources.get(unit.source) ?? '';
  if (!span || text.slice(span.from, span.to) !== unit.text.slice(start, start + length)) return undefined;
  return { ...span, file: unit.source.slice(1), text, unit };
}

export function referencesAt(project: TypedProject, service: ts.LanguageService, place: Place): Reference[] {
  const { unit, position } = place;
  // A component has another name in its own file, and only from there does TypeScript find its other importers.
  const origins = (service.getDefinitionAtPosition(unit.name, position) ?? []).filter(
    ({ fileName }) => !isLibrary(fileName),
  );
  const found = [{ fileName: unit.name, textSpan: { start: position } }, ...origins]
    .flatMap(({ fileName, textSpan }) => service.getReferencesAtPosition(fileName, textSpan.start) ?? [])
    .flatMap((entry) => asWrittenIn(project, entry) ?? []);
  return [...new Map(found.map((one) => [`${one.file}:${one.from}`, one])).values()]
    .sort((a, b) => a.file.localeCompare(b.file) || a.from - b.from)
    .slice(0, MOST_REFERENCES)
    .map(({ file, text, from, to }) => {
      const before = /.*$/.exec(text.slice(Math.max(0, from - 40), from))![0].trimStart();
      const after = /^.*/.exec(text.slice(to, to + 100))![0];
      return { file, ...locationAt(text, from), excerpt: [before, text.slice(from, to), after] };
    });
}

/** Astro's `{name}` attribute is both a prop and a variable, and is written out when only one of them is renamed. */
function spelledOut(text: string, { from, to }: Span, isProp: boolean): RenamedSpan {
  const name = text.slice(from, to);
  const braces = { from: text.lastIndexOf('{', from), to: text.indexOf('}', to) + 1 };
  return isProp ? { ...braces, prefix: '', suffix: `={${name}}` } : { ...braces, prefix: `${name}={`, suffix: '}' };
}

/** At an import, TypeScript would only add `as`. People expect the export to be renamed, if it is the project's. */
function locationsFor(service: ts.LanguageService, { unit, position }: Place, isImport: boolean) {
  const from = (file: string, at: number) => service.findRenameLocations(file, at, false, false, preferences) ?? [];
  const [origin] = (isImport && service.getDefinitionAtPosition(unit.name, position)) || [];
  const everywhere = origin && !isLibrary(origin.fileName) ? from(origin.fileName, origin.textSpan.start) : [];
  const isHere = ({ fileName, textSpan }: ts.DocumentSpan) =>
    fileName === unit.name && textSpan.start <= position && position <= ts.textSpanEnd(textSpan);
  return everywhere.some(isHere) ? everywhere : from(unit.name, position);
}

export function renamingAt(project: TypedProject, service: ts.LanguageService, place: Place): Renaming {
  const info = service.getRenameInfo(place.unit.name, place.position, preferences);
  if (!info.canRename) return { refusal: info.localizedErrorMessage };
  const name = place.unit.text.slice(info.triggerSpan.start, ts.textSpanEnd(info.triggerSpan));
  const spans = new Map<string, RenamedSpan[]>();
  const aliased = new Set<string>();
  for (const location of locationsFor(service, place, info.kind === ts.ScriptElementKind.alias)) {
    const written = asWrittenIn(project, location);
    if (!written) return { refusal: `${name} cannot be renamed, because Astro or a package depends on the name.` };
    const { file, text, unit, from, to } = written;
    let span = { from, to, prefix: location.prefixText ?? '', suffix: location.suffixText ?? '' };
    if (unit.mappings.filter(([, source, length]) => source === from && length === to - from).length > 1)
      span = spelledOut(text, span, unit.text[ts.textSpanEnd(location.textSpan)] === '=');
    if (isPartlyRead(file)) {
      // The markup may use the name, so the file goes on knowing the import by its old one.
      const isImport = location.contextSpan && unit.text.startsWith('import', location.contextSpan.start);
      if (isImport && !/^\s+as\s/.test(text.slice(to))) span.suffix = ` as ${name}`;
      if (isImport) aliased.add(file);
      else if (aliased.has(file)) continue;
    }
    spans.set(file, [...(spans.get(file) ?? []).filter((other) => other.from !== span.from), span]);
  }
  return { name, spans: Object.fromEntries(spans) };
}
