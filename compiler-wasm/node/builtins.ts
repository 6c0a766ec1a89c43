import builtinModules from 'builtin-modules';

/** `builtinModules` leaves out these two modules, which are deprecated but still exist. */
const DEPRECATED = ['punycode', 'sys'];

export const isNodeBuiltin = (specifier: string): boolean =>
  specifier.startsWith('node:') || builtinModules.includes(specifier) || DEPRECATED.includes(specifier);

export const builtinNames = (): string[] => [
  ...builtinModules.filter((name) => !builtinModules.includes(name.slice('node:'.length)) || !name.includes(':')),
  ...DEPRECATED,
];
