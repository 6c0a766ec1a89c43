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

/**
 * The analyzer's own types leave out its functions, so they are declared here. `ts` is the version of TypeScript that
 * the analyzer works with.
 */
interface Analyzer {
  ts: typeof import('typescript');
  create(options: { modules: unknown[] }): { modules: { declarations?: Declaration[] }[] };
}

/**
 * Builds the custom elements manifest from the elements' doc comments. Code editors read it to complete the elements'
 * attributes.
 */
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
    // Users import one module and never see the base class, so the manifest hides how the sources are divided.
    const declarations = analyzed.modules
      .flatMap((module) => module.declarations ?? [])
      .filter(({ tagName }) => tagName)
      .map((element) => ({
        ...element,
        superclass: { name: 'HTMLElement' },
        // The analyzer mistakes every assignment in a constructor for a field, so only documented members are kept.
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
