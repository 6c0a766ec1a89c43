import builtinModules from 'builtin-modules';
import type { Side } from '../../protocol/reports.ts';
import { ProjectError } from '../core/problems/project-error.ts';
import type { Site } from '../core/site/site.ts';
import type { Surroundings } from '../core/surroundings.ts';
import { createFs } from './fs.ts';

export type Builtin = (site: Site) => Promise<{ default: object }>;

const engineFs = ({ files }: Surroundings) => createFs(files);

const asModule = (exported: object) => ({ ...exported, default: exported });

/** The built-ins that project code may import. */
export const PROVIDED: Record<string, Builtin> = {
  fs: async ({ memory }) => asModule(memory.of(engineFs)),
  'fs/promises': async ({ memory }) => asModule(memory.of(engineFs).promises),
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
