// Every config names Sätteri as its Markdown processor. This stand-in downloads it only when there is Markdown to
// render.
import type * as Real from '@astrojs/markdown-satteri';
import { thread } from '../thread.ts';

export const satteri: typeof Real.satteri = () => {
  const real = async () =>
    (await (await import('../../features/markdown/packages.ts')).markdownSatteri(thread.tools)).satteri(
      processor.options,
    );
  const processor: ReturnType<typeof Real.satteri> = {
    name: 'satteri',
    options: { mdastPlugins: [], hastPlugins: [], features: {} },
    createRenderer: async (shared) => (await real()).createRenderer(shared),
    createMdxRenderer: async (shared, mdx) => (await real()).createMdxRenderer!(shared, mdx),
  };
  return processor;
};

export const isSatteriProcessor = ({ name }: { name: string }): boolean => name === 'satteri';
