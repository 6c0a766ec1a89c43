// Builds what the package holds. npm runs this before it packs, and when it installs the package from git.
import path from 'node:path';
import { writeDeclarations } from './declarations.ts';
import { buildTargets } from './site.ts';
import { ROOT } from './target.ts';

// Standard output is npm's, for the tarball's name or its JSON.
console.log = console.error;

await buildTargets();
writeDeclarations(['web/orrery.ts', 'markdown-plugin/index.ts'], path.join(ROOT, 'lib/types'));
