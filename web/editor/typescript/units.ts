import type { convertToTsx } from '@astrojs/astro2tsx';
import type { Span, TypeProblem } from './api.ts';

export type ConvertToTsx = typeof convertToTsx;

/** A stretch of text that is the same in a unit and in its source. */
type Mapping = [generated: number, source: number, length: number];

/** A file that TypeScript reads, made from the whole or a part of a source file. */
export interface Unit {
  name: string;
  text: string;
  mappings: Mapping[];
  /** Faults that stopped the source from being converted faithfully. */
  faults?: TypeProblem[];
}

/** Removes the endings that the conversion to TypeScript adds to names, from a text that the user will see. */
export const asWritten = (text: string): string =>
  text.replace(/(\.(?:astro|svelte|vue))\.tsx?\b|(?<=\w)AstroComponent\b/g, '$1');

export function locationAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

export const verbatim = (name: string, text: string, prefix = ''): Unit => ({
  name,
  text: prefix + text,
  mappings: [[prefix.length, 0, text.length]],
});

/** Astro's guides leave this parameter without a type, which would leave the page's props without one. */
function typeStaticPaths(unit: Unit): Unit {
  const parameter = /getStaticPaths\s*(?:=\s*(?:async\s*)?)?\(\s*\{[^{}]*\}(?=\s*\))/.exec(unit.text);
  if (!parameter) return unit;
  const at = parameter.index + parameter[0].length;
  const type = ": import('astro').GetStaticPathsOptions";
  const mappings = unit.mappings.flatMap(([generated, source, length]): Mapping[] => {
    if (generated + length <= at) return [[generated, source, length]];
    if (generated >= at) return [[generated + type.length, source, length]];
    const before = at - generated;
    return [
      [generated, source, before],
      [at + type.length, source + before, length - before],
    ];
  });
  return { ...unit, mappings, text: unit.text.slice(0, at) + type + unit.text.slice(at) };
}

/**
 * Returns the component as TSX, followed by a unit for each `<script>` that holds code. TypeScript finds `X.astro.tsx`
 * by itself for an import of `X.astro`.
 */
export function astroUnits(name: string, source: string, convert: ConvertToTsx): Unit[] {
  let result;
  try {
    result = convert(source, { filename: name });
  } catch (error) {
    const message = `This file cannot be checked: ${(error as Error).message}`;
    const faults: TypeProblem[] = [{ from: 0, to: 0, message, severity: 'warning' }];
    return [{ name: `${name}.tsx`, text: 'export default null as any;', mappings: [], faults }];
  }
  const { code, mappings, scripts, diagnostics, generatedComponentExport } = result;
  // The conversion adds a named export that the component does not have when it runs, so it is blanked out.
  const { start = 0, end = 0 } = generatedComponentExport ?? {};
  const component: Unit = {
    name: `${name}.tsx`,
    text: code.slice(0, start) + ' '.repeat(end - start) + code.slice(end),
    mappings: mappings
      .filter(([, length, , sourceLength]) => length && sourceLength)
      .map(([generated, length, from, sourceLength]) => [generated, from, Math.min(length, sourceLength)]),
    faults: diagnostics
      .filter(({ severity }) => severity === 1)
      .map(({ message, position }) => ({
        from: position.start,
        to: position.end,
        message,
        severity: 'error',
        isSyntax: true,
      })),
  };
  const scriptUnits = scripts
    .filter(({ type }) => /module|inline/.test(type))
    .map(({ type, content, position }, index): Unit => {
      const extension = String(type) === 'processed-module' ? 'ts' : 'js';
      return {
        name: `${name}.${index}.${extension}`,
        text: `${content}\nexport {};`,
        mappings: [[0, position.start, content.length]],
      };
    });
  return [typeStaticPaths(component), ...scriptUnits];
}

function translate(mappings: Mapping[], offset: number, from: 0 | 1): number | undefined {
  const touching = mappings.filter((mapping) => offset >= mapping[from] && offset <= mapping[from] + mapping[2]);
  const mapping = touching.findLast((mapping) => offset < mapping[from] + mapping[2]) ?? touching[0];
  return mapping && mapping[1 - from] + offset - mapping[from];
}

export const toGenerated = (unit: Unit, offset: number): number | undefined => translate(unit.mappings, offset, 1);

/** Maps a span back to the source. Returns nothing if it starts in code that the conversion added. */
export function toSource(unit: Unit, start: number, length: number): Span | undefined {
  const from = translate(unit.mappings, start, 0);
  if (from === undefined) return;
  return { from, to: Math.max(from, translate(unit.mappings, start + length, 0) ?? from + length) };
}
