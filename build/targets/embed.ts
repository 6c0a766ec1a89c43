import path from 'node:path';
import MagicString from 'magic-string';
import type { Plugin, Rolldown } from 'vite';
import { inlinedVersionsForVite } from '../inlined-versions.ts';
import { CACHE, DIST, IS_DEV, ROOT, type Target } from '../target.ts';

const FOLDERS = ['editor', 'embed', 'panels', 'sandbox', 'storage', 'stored', 'tutorial', 'ui'];

/** The public export that carries what the entry shares with its chunks. */
const CARRIER = 'setSiteUrl';
const SHARED = "[Symbol.for('orrery.shared')]";

/** The bundler gives what it shares a name of one or two letters. */
const isPrivate = (name: string) => name.length <= 2;

const nameOf = (node: object) => (node as { name: string }).name;

/** Keeps the code that the entry shares with its chunks out of the entry's exports, where it would look like API. */
const privateSharing: Plugin = {
  name: 'private-sharing',
  renderChunk(code, { isEntry }) {
    const edited = new MagicString(code);
    for (const node of this.parse(code).body) {
      if (isEntry && node.type === 'ExportNamedDeclaration' && node.specifiers.length) {
        const pairs = node.specifiers.map(({ exported, local }) => [nameOf(exported), nameOf(local)]);
        const kept = pairs.filter(([name]) => !isPrivate(name)).map(([name, local]) => `${local} as ${name}`);
        const shared = pairs.filter(([name]) => isPrivate(name)).map((pair) => pair.join(': '));
        const carrier = Object.fromEntries(pairs)[CARRIER];
        edited.overwrite(node.start, node.end, `${carrier}${SHARED} = { ${shared} };\nexport { ${kept} };`);
      } else if (node.type === 'ImportDeclaration' && node.source.value === '../orrery.js' && node.specifiers.length) {
        const pairs = node.specifiers.map((one) => [
          nameOf('imported' in one ? one.imported : one.local),
          one.local.name,
        ]);
        const kept = pairs.filter(([name]) => !isPrivate(name)).map((pair) => pair.join(' as '));
        const shared = pairs.filter(([name]) => isPrivate(name)).map((pair) => pair.join(': '));
        const imports = `import { ${[`${CARRIER} as __carrier`, ...kept]} } from '../orrery.js';`;
        edited.overwrite(node.start, node.end, `${imports}\nconst { ${shared} } = __carrier${SHARED};`);
      }
    }
    return { code: edited.toString(), map: IS_DEV ? edited.generateMap({ hires: 'boundary' }).toString() : null };
  },
};

/**
 * Builds `orrery.js`, which loads without any other file, and the chunks in `embed/`, which its elements load once they
 * are near the viewport.
 */
export default {
  name: 'embed',
  inputs: ['build/targets/embed.ts', 'project', 'protocol', 'web/orrery.ts', ...FOLDERS.map((name) => `web/${name}`)],
  outputs: ['dist/orrery.js', 'dist/embed'],
  async build() {
    const { build } = await import('vite');
    const [{ output }] = (await build({
      configFile: false,
      root: ROOT,
      publicDir: false,
      cacheDir: path.join(CACHE, 'vite'),
      logLevel: 'warn',
      plugins: [inlinedVersionsForVite, privateSharing],
      build: {
        outDir: DIST,
        emptyOutDir: false,
        target: 'es2022',
        minify: !IS_DEV,
        sourcemap: IS_DEV,
        reportCompressedSize: false,
        lib: { entry: 'web/orrery.ts', formats: ['es'], fileName: () => 'orrery.js' },
        rolldownOptions: {
          // This lets chunks import shared code from the entry itself. Otherwise that code would move to a chunk of its
          // own, and the entry would need a second request.
          preserveEntrySignatures: 'allow-extension',
          output: { chunkFileNames: 'embed/[name]-[hash].js', minify: !IS_DEV },
        },
      },
    })) as Rolldown.RolldownOutput[];
    return output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds.filter((id) => path.isAbsolute(id)) : []));
  },
} satisfies Target;
