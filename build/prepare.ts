// Builds what the package holds. npm runs this before it packs, and when it installs the package from git.
import fs from 'node:fs';
import path from 'node:path';
import { writeDeclarations } from './declarations.ts';
import { buildTargets } from './deployment.ts';
import { ROOT } from './target.ts';

// npm prints the tarball's name or its JSON on standard output, so the build's messages go to standard error.
console.log = console.error;

await buildTargets();
writeDeclarations(['web/orrery.ts', 'markdown-plugin/index.ts', 'integration/index.ts'], path.join(ROOT, 'lib/types'));
// One file has the types for Node and for browsers, because an editor reads an Astro config as a bundler would.
fs.writeFileSync(
  path.join(ROOT, 'lib/types/index.d.ts'),
  "export * from './web/orrery.ts';\nexport { default, type OrreryOptions } from './integration/index.ts';\n",
);
