// The few parts of the content layer that Astro's settings need. Without this stand-in, every project would load the
// whole layer.
export { readFrontmatter as safeParseFrontmatter } from '../markdown/frontmatter.ts';

export const getContentPaths = ({ srcDir }: { srcDir: URL }) => ({ contentDir: new URL('content/', srcDir) });
