// Builds what the package holds. npm runs this before it packs, and when it installs the package from git.
import path from 'node:path';
import { writeDeclarations } from './declarations.ts';
import { buildTargets } from './deployment.ts';
import { ROOT } from './target.ts';

// npm prints the tarball's name or its JSON on standard output, so the build's messages go to standard error.
console.log = console.error;

await buildTargets();
writeDeclarations(['web/orrery.ts', 'markdown-plugin/index.ts'], path.join(ROOT, 'lib/types'));
