import builtinModules from 'builtin-modules';

/** The list leaves out these two, which are deprecated but still there. */
const DEPRECATED = ['punycode', 'sys'];

export const isNodeBuiltin = (specifier: string): boolean =>
  specifier.startsWith('node:') || builtinModules.includes(specifier) || DEPRECATED.includes(specifier);

export const builtinNames = (): string[] => [
  ...builtinModules.filter((name) => !builtinModules.includes(name.slice('node:'.length)) || !name.includes(':')),
  ...DEPRECATED,
];
