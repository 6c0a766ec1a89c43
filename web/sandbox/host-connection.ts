import { wrap, type Remote } from 'comlink';
import { HOST_PATH, HOST_READY, ISOLATED_HOST_PATHS, type HostCalls, type HostEvent } from '../../protocol/host.ts';
import type { EngineName } from '../../protocol/reports.ts';
import type { Placement } from './sandbox-origin.ts';

const CONNECT_MS = 30_000;

/**
 * What the host frame may do. It may not navigate the top window, and the pop-ups that it opens are bound by the same
 * rules.
 */
const PERMISSIONS =
  'allow-scripts allow-same-origin allow-forms allow-popups allow-modals allow-downloads allow-pointer-lock';

export interface HostConnection {
  frame: HTMLIFrameElement;
  close(): void;
}

interface Listeners {
  /**
   * Called when the frame has connected. It is called again if the frame reloads, as it does when its container is
   * moved.
   */
  connected(host: Remote<HostCalls>): void;
  event(event: HostEvent): void;
  failed(error: Error): void;
}

/** An isolated tab lets in no frame but one that is made for it, whichever engine runs. */
function hostPath(engine: EngineName | undefined): string {
  if (crossOriginIsolated) return ISOLATED_HOST_PATHS.tab;
  return engine === 'exact' ? ISOLATED_HOST_PATHS.frame : HOST_PATH;
}

export function connectHost(
  deployment: URL,
  placement: Placement,
  container: HTMLElement | undefined,
  engine: EngineName | undefined,
  listeners: Listeners,
): HostConnection {
  const frame = document.createElement('iframe');
  frame.title = 'Preview';
  frame.setAttribute('sandbox', PERMISSIONS);
  frame.allow = `clipboard-write; fullscreen${crossOriginIsolated ? '; cross-origin-isolated' : ''}`;
  frame.style.cssText = container
    ? 'display:block;width:100%;height:100%;border:0'
    : 'position:fixed;left:-9999px;top:0;width:1024px;height:768px;visibility:hidden';
  const query = new URLSearchParams({ id: placement.id, parent: location.origin, site: deployment.href });
  const address = () => `${placement.origin}${deployment.pathname}${hostPath(engine)}?${query}`;
  frame.src = address();

  let port: MessagePort | undefined;
  let isClosed = false;
  const timer = setTimeout(
    () =>
      listeners.failed(
        new Error(
          `The sandbox at ${placement.origin} did not start. Check the connection, and that this origin serves the site${crossOriginIsolated ? ', with the headers for an isolated tab' : ''}.`,
        ),
      ),
    CONNECT_MS,
  );
  const onMessage = (message: MessageEvent) => {
    if (
      message.source !== frame.contentWindow ||
      message.origin !== placement.origin ||
      message.data !== HOST_READY ||
      message.ports.length !== 1
    )
      return;
    clearTimeout(timer);
    port?.close();
    [port] = message.ports;
    // Events are plain messages, without Comlink's `id`. Nothing is exposed, so the sandbox cannot call into this page.
    port.onmessage = ({ data }) => data.id || listeners.event(data);
    listeners.connected(wrap<HostCalls>(port));
  };
  addEventListener('message', onMessage);
  (container ?? document.body).append(frame);
  void placement.findFallback().then((fallback) => {
    if (!fallback || port || isClosed) return;
    placement.origin = fallback;
    // The frame is taken out while its address changes, or the change would add an entry to the tab's history.
    const { parentNode, nextSibling } = frame;
    frame.remove();
    frame.src = address();
    parentNode?.insertBefore(frame, nextSibling);
  });

  return {
    frame,
    close() {
      isClosed = true;
      clearTimeout(timer);
      removeEventListener('message', onMessage);
      port?.close();
      frame.remove();
    },
  };
}
