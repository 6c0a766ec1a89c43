// Bundled packages reach files and tools through their own imports, such as `node:fs`, so those cannot be passed in.
// The stand-ins for those imports read this object instead. A thread therefore runs one engine, and only `serve.ts`
// fills the object in.
import { FileSystem } from '../core/files/file-system.ts';
import type { Site } from '../core/site/site.ts';
import type { Surroundings } from '../core/surroundings.ts';
import type { ThreadTools } from './surroundings/tools.ts';

interface Thread extends Surroundings {
  tools: ThreadTools;
  /** The newest site. */
  site: Site;
}

export const thread = { files: new FileSystem() } as Thread;
