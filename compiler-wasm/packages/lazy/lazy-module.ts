// Rewrites a package's module as a function, without parsing it. `core/graph/to-function.ts` finds every use of an
// import, which would take seconds for all of Astro. Here a `with` statement makes the imports live instead, so only the
// import and export statements change.
import { defineText, stripStatements, type Lexed, type Stripped } from '../../core/graph/lexed-module.ts';
import type { ModuleLink } from '../../core/graph/module-instance.ts';
import { lineBreaksOf } from '../../core/graph/syntax.ts';
import { LINK } from '../../core/graph/to-function.ts';

/** The function's one argument. */
export interface LazyLink extends Pick<ModuleLink, 'define' | 'import' | 'meta'> {
  /** Has a getter for each imported binding. */
  scope: object;
}

/** `privateNames` are top-level declarations to export too, although the module does not. */
export function toLazyFunction(lexed: Lexed, privateNames: string[] = []): Omit<Stripped, 'locals'> {
  const { text, locals, ...rest } = stripStatements(lexed);
  // The lexer reports nothing for an empty list, which TypeScript writes to mark a file as a module.
  const code = text.replace(/^export\s*\{\s*\}/gm, (empty) => `;${lineBreaksOf(empty)}`);
  const define = defineText([...privateNames.map((name): [string, string] => [name, name]), ...locals]);
  const body = `(function () { 'use strict'; ${define}${code}\n})()`;
  return { text: `(function (${LINK}) { with (${LINK}.scope) ${body} })`, ...rest };
}
