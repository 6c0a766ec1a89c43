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

export const verbatim = (name: string, text: string, prefix = ''): Unit => ({
  name,
  text: prefix + text,
  mappings: [[prefix.length, 0, text.length]],
});

/** The component as TSX, then each script that is code. TypeScript finds `X.astro.tsx` by itself for an import of `X.astro`. */
export function astroUnits(name: string, source: string, convert: ConvertToTsx): Unit[] {
  const { code, mappings, scripts, diagnostics } = convert(source, { filename: name });
  const component: Unit = {
    name: `${name}.tsx`,
    text: code,
    mappings: mappings
      .filter(([, length, , sourceLength]) => length && sourceLength)
      .map(([generated, length, from, sourceLength]) => [generated, from, Math.min(length, sourceLength)]),
    faults: diagnostics
      .filter(({ severity }) => severity === 1)
      .map(({ message, position }) => ({ from: position.start, to: position.end, message, severity: 'error' })),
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
  return [component, ...scriptUnits];
}

function translate(mappings: Mapping[], offset: number, from: 0 | 1): number | undefined {
  const touching = mappings.filter((mapping) => offset >= mapping[from] && offset <= mapping[from] + mapping[2]);
  const mapping = touching.findLast((mapping) => offset < mapping[from] + mapping[2]) ?? touching[0];
  return mapping && mapping[1 - from] + offset - mapping[from];
}

export const toGenerated = (unit: Unit, offset: number): number | undefined => translate(unit.mappings, offset, 1);

/** Nothing, for a span that starts in code which the conversion added. */
export function toSource(unit: Unit, start: number, length: number): Span | undefined {
  const from = translate(unit.mappings, start, 0);
  if (from === undefined) return;
  return { from, to: Math.max(from, translate(unit.mappings, start + length, 0) ?? from + length) };
}
