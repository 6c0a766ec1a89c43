import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';

/** Serves a built site on loopback. Port 0 picks a free one. */
export async function serveSite(folder: string, port: number): Promise<{ url: string; close(): void }> {
  const files = sirv(folder, {
    dev: true,
    etag: true,
    setHeaders: (response) => response.setHeader('access-control-allow-origin', '*'),
  });
  const server = http.createServer((request, response) => files(request, response));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://localhost:${(server.address() as AddressInfo).port}/`,
    close: () => void server.close().closeAllConnections(),
  };
}
