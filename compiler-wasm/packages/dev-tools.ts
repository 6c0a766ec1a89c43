const DEV_TOOL =
  /^@(types|biomejs|playwright|vitest|commitlint|changesets)\/|eslint|prettier|stylelint|^(typescript|vitest|playwright|cypress|husky|lint-staged|wrangler|vercel|netlify-cli|@astrojs\/(check|ts-plugin))$/;

/** Large packages that a site lists for its authors' sake. They are downloaded only for code that names them. */
export const isDevTool = (name: string): boolean => DEV_TOOL.test(name);
