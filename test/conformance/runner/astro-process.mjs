// reference.mjs runs this as a child process. It starts `astro dev`, or `astro build` and then `astro preview`, on a free
// loopback port, and reports that port.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const [root, mode] = process.argv.slice(2);
const server = { host: '127.0.0.1', port: 20_000 + (process.pid % 20_000) };

const modes = {
  async dev({ dev }) {
    // The packages are installed outside the project: one folder above it, or in the repository.
    const allow = [path.dirname(root), fs.realpathSync(new URL('../../../node_modules', import.meta.url))];
    const { address } = await dev({
      root,
      vite: { server: { fs: { allow } } },
      devToolbar: { enabled: false },
      server,
    });
    return { port: address.port };
  },
  async build({ build, preview }) {
    try {
      await build({ root });
    } catch (error) {
      return { buildError: error.message };
    }
    // Some adapters have no preview, and their files can still be compared.
    return preview({ root, server }).then(
      ({ port }) => ({ port }),
      () => ({}),
    );
  },
};

process.on('disconnect', () => process.exit());
try {
  process.send(await modes[mode](await import(createRequire(`${root}/`).resolve('astro'))));
} catch (error) {
  process.send({ error: error.message });
}
