import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';

async function listen(listener: http.RequestListener, port: number, address: string): Promise<http.Server> {
  const server = http.createServer(listener);
  await once(server.listen(port, address), 'listening');
  return server;
}

/**
 * Listens on both loopback addresses, IPv4 and IPv6, since `localhost` may resolve to either. Port 0 picks a free port.
 */
export async function listenOnLoopback(
  listener: http.RequestListener,
  wanted: number,
): Promise<{ port: number; close(): void }> {
  const servers: http.Server[] = [];
  const close = () => servers.forEach((server) => server.close().closeAllConnections());
  try {
    servers.push(await listen(listener, wanted, '127.0.0.1'));
    const { port } = servers[0].address() as AddressInfo;
    try {
      servers.push(await listen(listener, port, '::1'));
    } catch (error) {
      // Any other failure means that the machine has no IPv6.
      if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') throw error;
    }
    return { port, close };
  } catch (cause) {
    close();
    if ((cause as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw cause;
    if (wanted === 0) return listenOnLoopback(listener, 0);
    throw new Error(`Port ${wanted} is in use. Choose another with --port.`, { cause });
  }
}
