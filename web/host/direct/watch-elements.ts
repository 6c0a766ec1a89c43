// Keeps a running page's elements pointed at blobs, while its scripts go on seeing the URLs that they wrote.
import type { PageWindow } from '../preview/capture-navigation.ts';
import {
  LOADERS,
  LOADING_ATTRIBUTES,
  isJavaScript,
  localValue,
  localizeStyles,
  rewriteInlineScript,
  type Stores,
} from './localize.ts';
import { absoluteImports, moduleAt } from './module-store.ts';

const PROPERTY_OWNERS = ['Image', 'Source', 'Media', 'Video', 'Track', 'Script', 'Link', 'IFrame', 'Embed'] as const;

/** `beforeUse` is called after new blobs have been made, just before an element of the page is pointed at one. */
export function watchElements(page: PageWindow, stores: Stores, beforeUse: () => void): void {
  const { getAttribute, setAttribute, attachShadow } = page.Element.prototype;
  /** Values that the page has set, held back until their blobs are ready. */
  const held = new WeakMap<Element, Map<string, { value: string; done: Promise<void> }>>();
  /**
   * Scripts from a DOMParser never run. The client router copies their attributes to new scripts, so those attributes
   * are left as they were written.
   */
  const inert = new WeakSet<Element>();
  let lastScript: Promise<string> | undefined;
  const base = () => page.document.baseURI;

  /** Returns whether the value is held back. */
  function hold(element: Element, name: string, value: string): boolean {
    held.get(element)?.delete(name);
    const local = localValue(stores, element, name, value, base());
    if (local) holdUntil(local, element, name, value);
    return !!local;
  }

  function holdUntil(local: Promise<string>, element: Element, name: string, value: string): void {
    // Scripts get their sources in the order that they were given, which `async = false` relies on.
    if (element.localName === 'script')
      local = lastScript = Promise.all([local, lastScript?.catch(() => {})]).then(([url]) => url);
    const values = held.get(element) ?? held.set(element, new Map()).get(element)!;
    const done: Promise<void> = local.then((blobUrl) => {
      if (values.get(name)?.done !== done) return;
      values.delete(name);
      beforeUse();
      // Setting the source replaces the nested frame's first window, and its listeners are lost. The client router
      // waits for `load` on that window for `client:only` islands, so the event is fired by hand.
      if (element instanceof page.HTMLIFrameElement && !element.hasAttribute(name))
        element.contentDocument?.defaultView?.dispatchEvent(new page.Event('load'));
      setAttribute.call(element, name, blobUrl);
    });
    values.set(name, { value, done });
  }

  function adopt(root: Element | DocumentFragment): void {
    for (const element of [
      ...('matches' in root && root.matches(LOADERS) ? [root] : []),
      ...root.querySelectorAll(LOADERS),
    ]) {
      if (inert.has(element)) continue;
      void localizeStyles(stores, element, base());
      for (const name of LOADING_ATTRIBUTES[element.localName] ?? []) {
        const value = getAttribute.call(element, name);
        if (value && !held.get(element)?.has(name) && hold(element, name, value)) element.removeAttribute(name);
      }
    }
  }

  // The callback is wrapped in a function of the page's realm. If a callback of the host frame saw a node first, the
  // node would get the host frame's prototypes, and would fail the page's `instanceof` checks.
  const asPageCallback: (callback: MutationCallback) => MutationCallback = page.eval(
    '(callback) => (records) => callback(records)',
  );
  const observer = new page.MutationObserver(
    asPageCallback((records) => {
      for (const { target, addedNodes, type } of records) {
        if (type === 'attributes' || target.nodeName === 'STYLE')
          void localizeStyles(stores, target as Element, base());
        for (const node of addedNodes) if (node instanceof page.Element) adopt(node);
      }
    }),
  );
  const observe = (root: Node) =>
    observer.observe(root, { subtree: true, childList: true, attributeFilter: ['style'] });
  observe(page.document);

  Object.assign(page.Element.prototype, {
    getAttribute(this: Element, name: string) {
      const value = held.get(this)?.get(name)?.value ?? getAttribute.call(this, name);
      return value?.includes('blob:') ? stores.blobs.restore(value) : value;
    },
    setAttribute(this: Element, name: string, value: string) {
      if (!hold(this, name, String(value))) setAttribute.call(this, name, value);
    },
    attachShadow(this: Element, init: ShadowRootInit) {
      const root = attachShadow.call(this, init);
      observe(root);
      return root;
    },
  });

  for (const owner of PROPERTY_OWNERS) {
    const { prototype } = page[`HTML${owner}Element`];
    for (const name of ['src', 'srcset', 'href', 'poster', 'currentSrc']) {
      const native = Object.getOwnPropertyDescriptor(prototype, name);
      if (!native) continue;
      Object.defineProperty(prototype, name, {
        get() {
          const value: string = held.get(this)?.get(name)?.value ?? stores.blobs.restore(native.get!.call(this));
          return value && name !== 'srcset' ? (URL.parse(value, base())?.href ?? value) : value;
        },
        set(value) {
          if (!hold(this, name, String(value))) native.set?.call(this, value);
        },
      });
    }
  }

  const image = page.HTMLImageElement.prototype;
  const { decode } = image;
  const isComplete = Object.getOwnPropertyDescriptor(image, 'complete')!.get!;
  const released = (element: Element) => Promise.all([...(held.get(element)?.values() ?? [])].map(({ done }) => done));
  image.decode = async function () {
    await released(this);
    return decode.call(this);
  };
  Object.defineProperty(image, 'complete', {
    get() {
      return !held.get(this)?.size && isComplete.call(this);
    },
  });

  const { play } = page.HTMLMediaElement.prototype;
  page.HTMLMediaElement.prototype.play = function () {
    return held.get(this)?.size ? released(this).then(() => play.call(this)) : play.call(this);
  };
  page.Audio = new Proxy(page.Audio, {
    construct: (Native, [src]) => Object.assign(new Native(), src === undefined ? {} : { src }),
  });

  // An inline script runs as soon as it is inserted, before its imports have blobs. So one that imports from the
  // project is given a `src` instead, once they do.
  for (const [name, owner] of [
    ['text', page.HTMLScriptElement],
    ['textContent', page.Node],
    ['innerHTML', page.Element],
  ] as const) {
    const native = Object.getOwnPropertyDescriptor(owner.prototype, name)!;
    Object.defineProperty(page.HTMLScriptElement.prototype, name, {
      ...native,
      set(this: HTMLScriptElement, value) {
        const { code, imports } = isJavaScript(this)
          ? absoluteImports(String(value ?? ''))
          : { code: value, imports: [] };
        if (!imports.some((specifier) => moduleAt(specifier, base()))) return native.set!.call(this, code);
        holdUntil(stores.modules.loadText(value, base()), this, 'src', '');
      },
    });
  }

  // Server islands and the client router bring in scripts through these two.
  const rewriteScripts = (root: ParentNode) =>
    root.querySelectorAll('script').forEach((script) => rewriteInlineScript(script, base()));
  const { createContextualFragment } = page.Range.prototype;
  page.Range.prototype.createContextualFragment = function (html) {
    const fragment = createContextualFragment.call(this, html);
    rewriteScripts(fragment);
    adopt(fragment);
    return fragment;
  };
  const { parseFromString } = page.DOMParser.prototype;
  page.DOMParser.prototype.parseFromString = function (text, type) {
    const parsed = parseFromString.call(this, text, type);
    if (type === 'text/html') rewriteScripts(parsed);
    for (const script of parsed.scripts) inert.add(script);
    return parsed;
  };
}
