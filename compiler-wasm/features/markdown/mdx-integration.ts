import mdx from '@astrojs/mdx';
import { adaptMdx } from './adapt-mdx.ts';

export * from '@astrojs/mdx';

export default adaptMdx(mdx, '@astrojs/mdx/server.js');
