import builtinModules from 'builtin-modules';
import type { Side } from '../../protocol/reports.ts';
import { ROOT } from '../files/paths.ts';
import { ProjectError } from '../problems/project-error.ts';
import type { Feature } from '../site/feature.ts';

export const PROVIDED: Record<string, () => Promise<object>> = {
  fs: () => import('./fs.ts'),
  'fs/promises': () => import('./fs-promises.ts'),
  path: () => import('./path.ts'),
  'path/posix': () => import('./path.ts'),
  url: () => import('./url.ts'),
  crypto: () => import('./crypto.ts'),
  buffer: () => import('./buffer.ts'),
  process: () => import('./process.ts'),
};

export const isNodeBuiltin = (specifier: string): boolean =>
  specifier.startsWith('node:') || builtinModules.includes(specifier);

export const missingBuiltin = (name: string, side: Side): ProjectError =>
  new ProjectError(
    `The Node built-in "node:${name}" is not available ${side === 'server' ? 'here: server code runs in your browser' : 'in browser code'}.`,
    {
      title: 'Node built-in',
      hint: `Server code can use ${Object.keys(PROVIDED)
        .map((provided) => `node:${provided}`)
        .join(', ')}. For the others, run the project on Node.`,
    },
  );

export const nodeBuiltins: Feature = {
  modules: {
    ...Object.fromEntries(Object.entries(PROVIDED).map(([name, native]) => [`node:${name}`, { native }])),
    vite: { native: () => import('../astro/stand-ins/vite.ts') },
  },
  resolve({ specifier, side }) {
    if (!isNodeBuiltin(specifier)) return undefined;
    const name = specifier.replace('node:', '');
    if (side === 'server' && Object.hasOwn(PROVIDED, name)) return `node:${name}`;
    // Some names, such as `events`, are also packages.
    return import('../packages/manifest.ts').then(({ needOf }) => {
      if (!needOf(ROOT, specifier)) throw missingBuiltin(name, side);
      return undefined;
    });
  },
};
