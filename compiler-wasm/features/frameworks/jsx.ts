import { compileScript } from '../scripts/typescript.ts';
import { compilerOptions } from '../../core/site/aliases.ts';
import type { Compile } from '../../core/site/feature.ts';
import { compileWithBabel } from './babel-jsx.ts';
import { FRAMEWORKS } from './frameworks.ts';
import { pragmaOf } from './jsx-owner.ts';
import { frameworkOf, isRenderedByAstro, missingIntegration } from './missing-integration.ts';
import { syntaxErrorIn } from './typed-syntax.ts';

const RUNTIMES: string[] = Object.values(FRAMEWORKS).map(({ runtime }) => runtime);

export const compile: Compile = async (context) => {
  const { site, path } = context;
  const code = context.text();
  const { framework, isEnabled } = frameworkOf(site, path, code);
  // JSX that only other code calls, such as a template for an image, needs no renderer.
  if (!isEnabled && isRenderedByAstro(site.files, path)) throw await missingIntegration(framework, path, site);
  if (framework === 'solid' || (framework === 'vue' && isEnabled)) return compileWithBabel(framework, context);

  // Any other import source, such as `@emotion/react`, is a wrapper around the framework's JSX runtime.
  const configured = compilerOptions(site.files).jsxImportSource as string | undefined;
  const wrapper = configured && !RUNTIMES.includes(configured) && configured !== 'astro' ? configured : undefined;
  const source = pragmaOf(code) ?? (framework === 'react' ? wrapper : undefined) ?? FRAMEWORKS[framework].runtime;
  // Sucrase accepts mismatched tags, and reports any error in an arrow function at the function's first line.
  const fault = syntaxErrorIn(code, path);
  if (fault?.message.includes('closing tag')) throw fault;
  return compileScript(site, code, path, source).catch((error) => Promise.reject(fault ?? error));
};
