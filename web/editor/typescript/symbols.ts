import ts from 'typescript';
import type { Definition, Span, SymbolInfo } from './api.ts';
import { isLibrary, type TypedProject } from './typed-project.ts';
import { asWritten, locationAt, toGenerated, toSource, type Unit } from './units.ts';

export interface Place {
  unit: Unit;
  position: number;
}

/**
 * Finds the unit and position for an offset in a source file. The units are tried from the last, because those of
 * `<script>` tags come last and should win over the component's.
 */
export function placeOf(
  project: TypedProject,
  service: ts.LanguageService,
  name: string,
  offset: number,
): Place | undefined {
  for (const unit of project.unitsOf(name).toReversed()) {
    const position = toGenerated(unit, offset);
    if (position !== undefined && service.getProgram()!.getSourceFile(unit.name)) return { unit, position };
  }
}

export function describe({
  displayParts,
  documentation,
  tags = [],
}: Pick<ts.QuickInfo, 'displayParts' | 'documentation' | 'tags'>): SymbolInfo {
  const notes = tags
    .filter(({ name }) => /^(deprecated|description|default|param|returns)$/.test(name))
    .map(({ name, text }) => `${name === 'description' ? '' : `\`@${name}\` `}${ts.displayPartsToString(text)}`);
  return {
    signature: asWritten(ts.displayPartsToString(displayParts)),
    documentation: [ts.displayPartsToString(documentation), ...notes].join('\n\n').trim(),
  };
}

export function hoverAt(service: ts.LanguageService, { unit, position }: Place): (Span & SymbolInfo) | undefined {
  const info = service.getQuickInfoAtPosition(unit.name, position);
  const span = info && toSource(unit, info.textSpan.start, info.textSpan.length);
  return span && { ...span, ...describe(info) };
}

export function definitionAt(
  project: TypedProject,
  service: ts.LanguageService,
  { unit, position }: Place,
): Definition | undefined {
  const found = service
    .getDefinitionAtPosition(unit.name, position)
    ?.filter(({ fileName }) => project.units.has(fileName));
  const definition = found?.find(({ fileName }) => !isLibrary(fileName)) ?? found?.[0];
  if (!definition) return;
  const target = project.units.get(definition.fileName)!;
  const file = target.source.slice(1);
  if (isLibrary(target.source)) {
    const { start, length } = definition.contextSpan ?? definition.textSpan;
    return { library: file.replace(/^.*node_modules\//, ''), excerpt: target.text.slice(start, start + length) };
  }
  // A component's own function exists only in the converted code.
  const offset = toSource(target, definition.textSpan.start, 0)?.from ?? 0;
  return { location: { file, ...locationAt(project.sources.get(target.source)!, offset) } };
}
