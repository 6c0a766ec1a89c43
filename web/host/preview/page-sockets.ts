// Leads a page's WebSockets to the project's own origin into the engine, since a service worker never sees them.
import type { SocketMessage, SocketRequest } from '../../../protocol/engine.ts';
import type { PageWindow } from './capture-navigation.ts';

export type Connect = (request: SocketRequest, port: MessagePort) => void;

const [CONNECTING, OPEN, CLOSING, CLOSED] = [0, 1, 2, 3];

function openSocket(page: PageWindow, url: URL, protocols: string[], connect: Connect): object {
  const { port1, port2 } = new MessageChannel();
  const tell = (message: SocketMessage) => port1.postMessage(message);
  const socket = Object.assign(new page.EventTarget(), {
    ...{ CONNECTING, OPEN, CLOSING, CLOSED },
    url: url.href,
    protocol: '',
    readyState: CONNECTING,
    binaryType: 'blob',
    bufferedAmount: 0,
    send(data: string | ArrayBuffer | ArrayBufferView) {
      const view = ArrayBuffer.isView(data) && new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
      tell({ type: 'message', data: typeof data === 'string' ? data : view || new Uint8Array(data as ArrayBuffer) });
    },
    close() {
      socket.readyState = Math.max(socket.readyState, CLOSING);
      tell({ type: 'close' });
    },
  });
  function emit(event: Event): void {
    Reflect.get(socket, `on${event.type}`)?.call(socket, event);
    socket.dispatchEvent(event);
  }
  port1.onmessage = ({ data: message }: MessageEvent<SocketMessage>) => {
    if (message.type === 'open') {
      Object.assign(socket, { readyState: OPEN, protocol: message.protocol });
      return emit(new page.Event('open'));
    }
    if (message.type === 'close') {
      port1.close();
      // Vite's client would now poll the static host. The engine has the preview load the page again instead.
      if (socket.protocol === 'vite-hmr') return;
      socket.readyState = CLOSED;
      return emit(new page.CloseEvent('close'));
    }
    const { data } = message;
    const binary = () =>
      socket.binaryType === 'blob' ? new page.Blob([data as BlobPart]) : (data as Uint8Array).buffer;
    emit(new page.MessageEvent('message', { data: typeof data === 'string' ? data : binary() }));
  };
  page.addEventListener('pagehide', socket.close);
  connect({ url: url.href.replace(/^ws/, 'http'), protocols }, port2);
  return socket;
}

export function bridgeSockets(page: PageWindow, connect: Connect): void {
  page.WebSocket = new Proxy(page.WebSocket, {
    construct(Native, [address, protocols = []]) {
      const url = new URL(address, page.document.baseURI);
      return url.host === location.host
        ? openSocket(page, url, [protocols].flat(), connect)
        : new Native(address, protocols);
    },
  });
}
