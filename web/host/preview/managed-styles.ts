// The `<style>` elements that stand for a page's stylesheets in dev, each marked with the id of its module.

export const MANAGED_STYLE = /<style data-vite-dev-id="([^"]*)">([^]*?)<\/style>/g;

export const managedStyles = (page: Document): Map<string, HTMLElement> =>
  new Map(
    [...page.querySelectorAll<HTMLElement>('style[data-vite-dev-id]')].map((style) => [
      style.dataset.viteDevId!,
      style,
    ]),
  );

export const stylesIn = (html: string): [id: string, css: string][] =>
  [...html.matchAll(MANAGED_STYLE)].map(([, id, css]) => [id.replace(/&(amp|#38);/g, '&'), css]);
