const OWN_STYLES =
  'style:not([data-orrery]), link[rel~=stylesheet i], meta[name=color-scheme], [style*=color i], [style*=background i]';

const UNSTYLED = `:root:not(:has(${OWN_STYLES}))`;

/** What a page without styles of its own is given where its owner asks for that. It is never part of the page's HTML. */
export const BASE_STYLE =
  `:where(${UNSTYLED}) { color-scheme: light dark; background: Canvas; font: 16px/1.5 system-ui, sans-serif }` +
  `:where(${UNSTYLED} body) { margin: 16px } :where(${UNSTYLED} :is(h1, h2, h3)) { line-height: 1.25 }`;
