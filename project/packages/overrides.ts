// npm's `overrides`, pnpm's overrides and Yarn's `resolutions`, read into one form.
import satisfies from 'semver/functions/satisfies.js';
import intersects from 'semver/ranges/intersects.js';
import validRange from 'semver/ranges/valid.js';
import type { Manager } from './files.ts';
import { splitSelector, type Manifest } from './manifest.ts';

export interface Override {
  name: string;
  /** The rule is only for a dependency whose range overlaps this. */
  range?: string;
  /** Yarn's `name@npm:range` is only for a dependency that is written just so. */
  isExact?: boolean;
  /** The range to use instead. */
  value?: string;
  /** The rules that hold below this package. */
  children: Override[];
  /** True for a rule that holds only for its parent's own dependencies, and not for theirs. */
  isDirect?: boolean;
  /** The package managers that read the field which this rule comes from. */
  managers: Manager[];
}

/** The rules that hold for one package's dependencies. Those of the nearest parent come first, and the first wins. */
export type Scope = Override[];

function npmRules(table: unknown): Override[] {
  return Object.entries(Object(table)).flatMap(([key, rule]): Override[] => {
    if (key === '.') return [];
    const [name, range] = splitSelector(key);
    const isNested = typeof rule === 'object';
    const written = isNested ? (Object(rule)['.'] ?? range) : rule;
    const value = written === undefined ? undefined : String(written) || '*';
    return [{ name, range, value, children: isNested ? npmRules(rule) : [], managers: ['npm', 'bun'] }];
  });
}

/** In pnpm's `parent>child`, the character before the `>` tells it from the `>` of a range. */
const PNPM_PARENT = /(?<![ |@:])>/;

/** Reads a key that is a path: pnpm's `parent>child`, or Yarn's `parent/child`, in which `**` stands for any packages. */
function pathRule(key: string, value: string, managers: Manager[]): Override | undefined {
  const steps = PNPM_PARENT.test(key) ? key.split(PNPM_PARENT) : (key.match(/(@[^/]+\/)?[^/]+/g) ?? []);
  return steps.reduceRight<Override | undefined>((child, step, index) => {
    if (step === '**') return child;
    const [name, range] = splitSelector(step.trim());
    const isDirect = index > 0 && steps[index - 1] !== '**';
    const selector = {
      name,
      range: range?.replace(/^npm:/, ''),
      isExact: range?.startsWith('npm:'),
      isDirect,
      managers,
    };
    return child ? { ...selector, children: [child] } : { ...selector, value, children: [] };
  }, undefined);
}

const pathRules = (table: unknown, managers: Manager[]): Override[] =>
  Object.entries(Object(table))
    .flatMap(([key, value]) => pathRule(key, String(value), managers) ?? [])
    .sort((a, b) => Number(!a.range) - Number(!b.range));

/** Returns the scope of the project's own dependencies. `pnpm` has the settings from both of pnpm's places. */
export const readOverrides = (project: Manifest, pnpm: Manifest): Scope => [
  ...pathRules(pnpm.overrides, ['pnpm']),
  ...npmRules(project.overrides),
  ...pathRules(project.resolutions, ['yarn', 'pnpm', 'bun']),
];

function selects(rule: Override, written: string): boolean {
  if (!rule.range || rule.range === '*') return true;
  const range = written.replace(/^npm:(.[^@]*@)?/, '');
  if (rule.isExact) return range === rule.range;
  // A tag or an address cannot be compared with a range. npm then applies the rule, and pnpm does not.
  return validRange(range) ? !!validRange(rule.range) && intersects(range, rule.range) : rule.managers.includes('npm');
}

export const overrideIn = (scope: Scope, name: string, written: string): string | undefined =>
  scope.find((rule) => rule.value !== undefined && rule.name === name && selects(rule, written))?.value;

/** Returns the scope of a package that a package with `scope` depends on. */
export function scopeBelow(scope: Scope, name: string | undefined, version = ''): Scope {
  const isIn = (range?: string) => !!range && satisfies(version, range, { includePrerelease: true });
  const entered = scope.filter((rule) => rule.name === name && (!rule.range || isIn(rule.range) || isIn(rule.value)));
  if (!entered.length && !scope.some(({ isDirect }) => isDirect)) return scope;
  return [...new Set([...entered.flatMap(({ children }) => children), ...scope.filter(({ isDirect }) => !isDirect)])];
}

export const allRules = (scope: Scope): Override[] => scope.flatMap((rule) => [rule, ...allRules(rule.children)]);
