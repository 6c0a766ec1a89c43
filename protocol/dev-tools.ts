const DEV_TOOL =
  /^@(types|biomejs|playwright|vitest|commitlint|changesets)\/|eslint|prettier|stylelint|^(typescript|vitest|playwright|cypress|husky|lint-staged|wrangler|vercel|netlify-cli|@astrojs\/(check|ts-plugin))$/;

/**
 * Whether this is a large package that projects list only as a development tool. Such a package is downloaded only for
 * code that names it.
 */
export const isDevTool = (name: string): boolean => DEV_TOOL.test(name);
