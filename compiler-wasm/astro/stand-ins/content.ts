// The little that Astro's settings need of the content layer, which would otherwise load with every project.
export { readFrontmatter as safeParseFrontmatter } from '../markdown/frontmatter.ts';

export const getContentPaths = ({ srcDir }: { srcDir: URL }) => ({ contentDir: new URL('content/', srcDir) });
