import { once } from 'node:events';
import http from 'node:http';
import { SETTINGS_PATH } from '../../../protocol/deployment.ts';

/** Serves the deployment at the URL `deployment` as it would be with another registry. */
export async function deploymentWithRegistry(deployment, registry) {
  const { port } = new URL(deployment);
  const server = http.createServer((request, response) => {
    if (request.url === `/${SETTINGS_PATH}`) {
      response.writeHead(200, { 'content-type': 'application/json', 'access-control-allow-origin': '*' });
      return response.end(JSON.stringify({ registry }));
    }
    const { url: path, headers } = request;
    http
      .get({ host: '127.0.0.1', port, path, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      )
      .on('error', () => response.destroy());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://localhost:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}
