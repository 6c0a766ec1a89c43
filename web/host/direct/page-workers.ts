// Lets a running page start the project's workers.
import type { PageWindow } from '../preview/capture-navigation.ts';
import { ownUrl } from './blob-store.ts';
import type { Stores } from './localize.ts';

/**
 * The script that a worker starts with. `new Worker` must return at once, before the real script has a blob, so this
 * waits for that blob's URL and holds messages until then. The page makes the worker's requests to the project for it.
 */
const workerStarter = (load: string, base: string) => `{
const early = [];
const nativeFetch = fetch;
onmessage = async (event) => {
  if (!event.data?.orreryScript) return early.push(event);
  const url = event.data.orreryScript;
  onmessage = null;
  self.fetch = async (input, init) => {
    const request = new Request(input instanceof Request ? input : new URL(input, ${JSON.stringify(base)}), init);
    if (!request.url.startsWith(location.origin + '/')) return nativeFetch(request);
    const { port1, port2 } = new MessageChannel();
    const body = /^(GET|HEAD)$/.test(request.method) ? null : await request.blob();
    event.ports[0].postMessage([request.url, { method: request.method, headers: [...request.headers], body }], [port2]);
    const { data } = await new Promise((resolve) => (port1.onmessage = resolve));
    if (!data) throw new TypeError('Failed to fetch');
    return new Response(data.body, data);
  };
  const keep = (late) => { late.stopImmediatePropagation(); early.push(late); };
  addEventListener('message', keep);
  ${load};
  removeEventListener('message', keep);
  for (const { data, ports } of early) dispatchEvent(new MessageEvent('message', { data, ports: [...ports] }));
};
}`;

/** A port on which a worker asks `page` to fetch. */
function fetchPort(page: PageWindow): MessagePort {
  const { port1, port2 } = new page.MessageChannel();
  port1.onmessage = async ({ data: [url, init], ports: [reply] }) => {
    try {
      const response = await page.fetch(url, init);
      const body = response.body && (await response.blob());
      reply.postMessage({ status: response.status, headers: [...response.headers], body });
    } catch {
      reply.postMessage(null);
    }
  };
  return port2;
}

export function bridgeWorkers(page: PageWindow, { blobs, modules }: Stores): void {
  page.Worker = new Proxy(page.Worker, {
    construct(Native, [address, options]: ConstructorParameters<typeof Worker>) {
      const url = ownUrl(String(address), page.document.baseURI);
      if (!url) return new Native(address, options);
      const starter = workerStarter(options?.type === 'module' ? 'await import(url)' : 'importScripts(url)', url.href);
      const worker = new Native(blobs.add(new Blob([starter], { type: 'text/javascript' }), url.href), options);
      void modules
        .linkForWorker(url.href)
        .then((orreryScript) => worker.postMessage({ orreryScript }, [fetchPort(page)]));
      return worker;
    },
  });
}
