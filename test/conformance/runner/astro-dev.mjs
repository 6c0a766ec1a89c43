// reference.mjs runs this as a child process. It starts `astro dev` on a free loopback port, and reports that port.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

process.on('disconnect', () => process.exit());
try {
  const { dev } = await import(createRequire(`${process.argv[2]}/`).resolve('astro'));
  const { address } = await dev({
    root: process.argv[2],
    // The packages are installed outside the project: one folder above it, or in the repository.
    vite: {
      server: {
        fs: {
          allow: [path.dirname(process.argv[2]), fs.realpathSync(new URL('../../../node_modules', import.meta.url))],
        },
      },
    },
    devToolbar: { enabled: false },
    server: { host: '127.0.0.1', port: 20_000 + (process.pid % 20_000) },
  });
  process.send({ port: address.port });
} catch (error) {
  process.send({ error: error.message });
}
