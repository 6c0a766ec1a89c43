import type { Compiled } from '../../core/graph/module.ts';
import type { LoadContext } from '../../core/site/feature.ts';

/** A stylesheet as a module. In the browser it adds itself to the page, unless the server already has. */
export async function styleModule(finished: string, context: LoadContext, exportsCode = ''): Promise<Compiled> {
  const { id, side, site } = context;
  const css = await context.applyPlugins(finished, 'css');
  if (side === 'server' || site.command === 'build') return { code: exportsCode, css };
  const inject = `{
  const id = ${JSON.stringify(id)};
  if (globalThis.document && ![...document.querySelectorAll('style[data-vite-dev-id]')].some((style) => style.dataset.viteDevId === id)) {
    const style = Object.assign(document.createElement('style'), { textContent: ${JSON.stringify(css)} });
    style.dataset.viteDevId = id;
    document.head.append(style);
  }
}`;
  return { code: `${inject}\n${exportsCode}`, css };
}
