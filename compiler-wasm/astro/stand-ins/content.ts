// The few parts of the content layer that Astro's settings need. Without this stand-in, every project would load the
// whole layer.
import { readFrontmatter } from '../markdown/frontmatter.ts';

export const safeParseFrontmatter = (text: string, file: string) => readFrontmatter(text, file);

export const getContentPaths = ({ srcDir }: { srcDir: URL }) => ({ contentDir: new URL('content/', srcDir) });
