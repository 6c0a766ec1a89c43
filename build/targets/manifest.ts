import fs from 'node:fs';
import path from 'node:path';
import { DIST, ROOT, type Target } from '../target.ts';

const SOURCES = ['web/embed/shell.ts', 'web/embed/playground-element.ts', 'web/tutorial/tutorial-element.ts'];
const MODULE = 'orrery.js';

/** The parts of the analyzer's output that are changed here. */
interface Declaration {
  name: string;
  tagName?: string;
  members?: { privacy?: string; description?: string }[];
}

/** The package's own types leave out its functions. It brings the version of TypeScript that it works with. */
interface Analyzer {
  ts: typeof import('typescript');
  create(options: { modules: unknown[] }): { modules: { declarations?: Declaration[] }[] };
}

/** The custom elements manifest, read from the elements' doc comments, from which editors complete their attributes. */
export default {
  name: 'manifest',
  inputs: ['build/targets/manifest.ts', ...SOURCES],
  outputs: ['dist/custom-elements.json'],
  async build() {
    const { create, ts } = (await import('@custom-elements-manifest/analyzer')) as unknown as Analyzer;
    const modules = SOURCES.map((file) =>
      ts.createSourceFile(file, fs.readFileSync(path.join(ROOT, file), 'utf8'), ts.ScriptTarget.Latest, true),
    );
    const analyzed = create({ modules });
    // Users see one module and no base class, whatever files the sources are in.
    const declarations = analyzed.modules
      .flatMap((module) => module.declarations ?? [])
      .filter(({ tagName }) => tagName)
      .map((element) => ({
        ...element,
        superclass: { name: 'HTMLElement' },
        // The analyzer takes any assignment in a constructor for a field, so only documented ones count.
        members: element.members?.filter(({ privacy = 'public', description }) => privacy === 'public' && description),
      }));
    const exports = declarations.flatMap(({ name, tagName }) => [
      { kind: 'js', name, declaration: { name, module: MODULE } },
      { kind: 'custom-element-definition', name: tagName, declaration: { name, module: MODULE } },
    ]);
    const manifest = { ...analyzed, modules: [{ kind: 'javascript-module', path: MODULE, declarations, exports }] };
    const json = JSON.stringify(manifest, (key, value) => (key === 'inheritedFrom' ? undefined : value), 2);
    fs.mkdirSync(DIST, { recursive: true });
    fs.writeFileSync(path.join(DIST, 'custom-elements.json'), json);
    return [];
  },
} satisfies Target;
