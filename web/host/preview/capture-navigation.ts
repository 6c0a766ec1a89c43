// Takes over a page's navigations, so that none of them reaches the tab's history.
import { multipartBody } from '../../../protocol/multipart.ts';
import { toProjectUrl } from '../addresses.ts';
import type { PageRequest } from '../http-client.ts';
import { withoutHash } from '../url-parts.ts';
import { saveResponse } from './save-response.ts';

export type PageWindow = Window & typeof globalThis;

export interface NavigationHandlers {
  navigate(request: PageRequest, isReplacement?: boolean): void;
  jump(url: URL): void;
  reload(): void;
  /** True while the preview itself is navigating the frame. */
  isOwnNavigation(): boolean;
}

interface Manner {
  form?: Request;
  isReplacement?: boolean;
  /** The link's `download` attribute. */
  download?: string | null;
}

const IN_PLACE = /^(_self|_top|_parent|_blank)?$/;

function formRequest(url: URL, data: FormData, written: string): Request {
  const enctype = /^(multipart\/form-data|text\/plain)$/.exec(written)?.[0] ?? 'application/x-www-form-urlencoded';
  const pairs = [...data].map(([name, value]) => [
    name,
    typeof value === 'string' ? value.replace(/\r?\n/g, '\r\n') : value.name,
  ]);
  if (enctype === 'multipart/form-data') return new Request(url, { method: 'POST', body: multipartBody(data) });
  const body =
    enctype === 'text/plain'
      ? pairs.map((pair) => `${pair.join('=')}\r\n`).join('')
      : String(new URLSearchParams(pairs));
  return new Request(url, { method: 'POST', body, headers: { 'content-type': enctype } });
}

/** Reads attributes, because a field named `action` or `method` hides the form's property of that name. */
const settingOf = (form: Element, submitter: Element | null | undefined, name: string) =>
  submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? '';

export function captureNavigation(page: PageWindow, handlers: NavigationHandlers): void {
  const here = () => toProjectUrl(page.document.URL);

  function go(address: string, { form, isReplacement, download }: Manner = {}): void {
    const url = toProjectUrl(address);
    if (url.origin !== location.origin) page.open(url, '_blank', 'noopener');
    // The browser's own download would bypass the service worker and go to the network, so the file is fetched here.
    else if (typeof download === 'string')
      void page
        .fetch(address)
        .then((response) => saveResponse(response, url, download))
        .catch(page.reportError.bind(page));
    else if (!form && address.includes('#') && withoutHash(url) === withoutHash(here())) handlers.jump(url);
    else handlers.navigate({ url, form, referrer: here().href }, isReplacement);
  }

  /** Returns whether it has dealt with the form. */
  function submit(form: HTMLFormElement, submitter?: HTMLElement | null): boolean {
    const setting = (name: string) => settingOf(form, submitter, name);
    const url = new URL(setting('action') || page.document.URL, page.document.baseURI);
    const method = setting('method').toLowerCase();
    if (method === 'dialog' || url.origin !== location.origin || !IN_PLACE.test(setting('target'))) return false;
    const data = new page.FormData(form, submitter);
    if (method === 'post') go(url.href, { form: formRequest(url, data, setting('enctype')) });
    else {
      url.search = String(
        new URLSearchParams([...data].map(([name, value]) => [name, typeof value === 'string' ? value : value.name])),
      );
      go(url.href);
    }
    return true;
  }

  /** Listens after all of the page's own listeners, so that they can still prevent the default. */
  function listenLast<Type extends 'click' | 'submit'>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void {
    page.addEventListener(
      type,
      () => {
        page.removeEventListener(type, listener);
        page.addEventListener(type, listener);
      },
      true,
    );
  }

  listenLast('click', (event) => {
    const link = event
      .composedPath()
      .find((node): node is Element => node instanceof page.Element && node.matches('a[href], area[href]'));
    if (!link || event.defaultPrevented || !IN_PLACE.test(link.getAttribute('target') ?? '')) return;
    const url = new URL(link.getAttribute('href')!, page.document.baseURI);
    if (!/^https?:$/.test(url.protocol)) return;
    event.preventDefault();
    go(url.href, { download: link.getAttribute('download') });
  });

  listenLast('submit', (event) => {
    if (!event.defaultPrevented && submit(event.target as HTMLFormElement, event.submitter)) event.preventDefault();
  });

  // A submit event that is stopped on its way, or that stays inside a shadow root, is seen only as a navigation.
  let lastSubmitted: Element | undefined;
  page.addEventListener('submit', ({ submitter, target }) => (lastSubmitted = submitter ?? (target as Element)), true);

  /** `source` is the form, or the button that submitted it. */
  function encodingOf(source = lastSubmitted): string {
    if (source instanceof page.HTMLFormElement) return settingOf(source, undefined, 'enctype');
    const form = (source as HTMLButtonElement | undefined)?.form;
    return form ? settingOf(form, source, 'enctype') : '';
  }

  const nativeSubmit = page.HTMLFormElement.prototype.submit;
  page.HTMLFormElement.prototype.submit = function () {
    if (!submit(this)) nativeSubmit.call(this);
  };

  // `location` cannot be patched, so assignments to it are caught with the Navigation API. In a browser without that
  // API, they do add an entry to the tab's history.
  page.navigation?.addEventListener('navigate', (event) => {
    const { destination, navigationType, formData, hashChange } = event;
    if (!event.cancelable || handlers.isOwnNavigation() || !/^https?:/.test(destination.url)) return;
    if (destination.sameDocument ? !(hashChange && navigationType === 'push') : navigationType === 'traverse') return;
    event.preventDefault();
    const form = formData
      ? formRequest(new URL(destination.url), formData, encodingOf(event.sourceElement ?? undefined))
      : undefined;
    queueMicrotask(() =>
      navigationType === 'reload'
        ? handlers.reload()
        : go(destination.url, { form, isReplacement: navigationType === 'replace', download: event.downloadRequest }),
    );
  });
}
