// Several frameworks write JSX, and each needs its own compiler.
import { FRAMEWORKS, JSX_FRAMEWORKS } from './frameworks.ts';
import { passesFilter, type FilterOptions } from './options.ts';

export type JsxFramework = (typeof JSX_FRAMEWORKS)[number] | 'vue';

/** The JSX integrations in the config, with their options. */
export type JsxIntegrations = Partial<Record<JsxFramework, FilterOptions & { compat?: boolean }>>;

const CANDIDATES: JsxFramework[] = [...JSX_FRAMEWORKS, 'vue'];

export const pragmaOf = (code: string): string | undefined =>
  /(?:\/\/|\*)\s*@jsxImportSource\s+([^\s*]+)/.exec(code)?.[1];

const byRuntime = (name: string | undefined) => CANDIDATES.find((framework) => FRAMEWORKS[framework].runtime === name);

function importedFramework(code: string): JsxFramework | undefined {
  const imports = code.matchAll(/^\s*import\s+(?!type\s)[^'";]*['"](react|preact|solid-js|vue)['"/]/gm);
  return byRuntime([...imports][0]?.[1]);
}

/**
 * Finds the framework that a file is written for, whether or not its integration is enabled. Checks, in order, the
 * file's pragma, the integrations' `include` options, the file's imports, and `jsxImportSource` in tsconfig.
 */
export function jsxOwner(
  path: string,
  code: string,
  enabled: JsxIntegrations,
  configuredSource?: string,
): JsxFramework {
  const withCompat = (framework: JsxFramework | undefined) =>
    framework === 'react' && !enabled.react && enabled.preact?.compat ? 'preact' : framework;
  const willing = CANDIDATES.filter((framework) => enabled[framework] && passesFilter(enabled[framework], path));
  const named = willing.filter((framework) => enabled[framework]!.include);
  const imported = withCompat(importedFramework(code));
  const configured = byRuntime(configuredSource);
  return (
    withCompat(byRuntime(pragmaOf(code))) ??
    (named.length === 1 ? named[0] : imported) ??
    willing.find((framework) => framework === configured) ??
    willing[0] ??
    CANDIDATES.find((framework) => enabled[framework] && (framework === configured || !enabled[configured!])) ??
    configured ??
    'react'
  );
}
