export type Ranges = Record<string, string>;

/** A `package.json`. */
export interface Manifest {
  name?: string;
  version?: string;
  type?: string;
  dependencies?: Ranges;
  devDependencies?: Ranges;
  optionalDependencies?: Ranges;
  peerDependencies?: Ranges;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
  exports?: unknown;
  imports?: unknown;
  browser?: string | Record<string, string | false>;
  [field: string]: unknown;
}

/** If a package is listed in several of these fields, the first takes precedence. */
export const DEPENDENCY_FIELDS = [
  'optionalDependencies',
  'dependencies',
  'devDependencies',
  'peerDependencies',
] as const;

export type DependencyField = (typeof DEPENDENCY_FIELDS)[number];

export const namesNeededBy = (manifest: Manifest): string[] => [
  ...new Set(DEPENDENCY_FIELDS.flatMap((field) => Object.keys(manifest[field] ?? {}))),
];

/** Every dependency, with its range as it is written. */
export const needsOf = (manifest: Manifest): Map<string, string> =>
  new Map(
    DEPENDENCY_FIELDS.toReversed().flatMap((field) =>
      Object.entries(manifest[field] ?? {}).map(([name, range]) => [name, String(range)] as const),
    ),
  );

/** Splits `name@range`. The name may start with `@`, and the range may hold one. */
export function splitSelector(selector: string): [name: string, range: string | undefined] {
  const at = selector.indexOf('@', 1);
  return at < 0 ? [selector, undefined] : [selector.slice(0, at), selector.slice(at + 1)];
}

/** The workspace that a dependency means. `workspace:other@*` gives `other` a second name. */
export function workspaceNamed(name: string, range: string): string {
  const [alias, aliasRange] = splitSelector(range.replace(/^workspace:/, ''));
  return aliasRange === undefined ? name : alias;
}

/** The path of a folder or a tarball that a range names, from the folder of the `package.json` that has the range. */
export const localPath = (range: string): string | undefined =>
  /^(?:file:|link:|portal:|(?:workspace:)?(?=\.\.?\/))(.+)/.exec(range)?.[1];

export const isGitAddress = (range: string): boolean =>
  /^(git(\+\w+)?|github|gitlab|bitbucket|gist|ssh):|^git@|^[\w-][\w.-]*\/[\w.-]+(#|$)/.test(range) ||
  /^https?:\/\/((www\.)?(github\.com|gitlab\.com|bitbucket\.org)\/[^/]+\/[^/#]+\/?|[^#]*\.git)(#|$)/.test(range);

/** Whether a range names a tarball, by its URL or as a file of the project. */
export const isTarball = (range: string): boolean =>
  (/^https?:\/\//i.test(range) && URL.canParse(range) && !isGitAddress(range)) ||
  /\.(tgz|tar\.gz)$/.test(localPath(range) ?? '');

export const jsonText = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;
