// The order of the engine's folders, as an ESLint rule. It checks `import`, `export … from`, `import()` and type imports.
import path from 'node:path';

const ENGINE = path.resolve(import.meta.dirname, '../../compiler-wasm');

/** A feature may import those that come before it. */
const FEATURES = [
  'vite-plugins',
  'builtins',
  'adapters',
  'astro-api',
  'scripts',
  'styles',
  'assets',
  'frameworks',
  'components',
  'markdown',
  'content',
  'older',
  'explain',
  'hot',
  'browser-modules',
  'inspection',
  'build',
];

/** From the bottom up. A folder may import only those that come before it. */
const LAYERS = [
  'core',
  'node',
  'packages',
  'astro',
  ...FEATURES.map((name) => `features/${name}`),
  'server',
  'entries',
];

const ASTRO_INTERNALS =
  /(^|\/)astro\/dist\/|\/_internal\/|^@astrojs\/(internal-helpers|runtime|vite-plugin-astro)(\/|$)/;

function layerOf(file) {
  const inside = path.relative(ENGINE, file).replaceAll(path.sep, '/');
  return inside.startsWith('../') ? 'outside' : LAYERS.find((layer) => inside.startsWith(`${layer}/`));
}

/** A template's text up to its first expression is enough to tell where it leads. */
const textOf = (node) => node.value ?? node.quasis?.[0].value.cooked;

export const engineLayers = {
  meta: {
    messages: {
      unplaced: 'This file is in no layer. Move it, or add its folder to build/lint/engine-layers.js.',
      upward: '{{from}}/ may not import {{to}}/, which lies above it.',
      internals: "Astro's non-public modules are imported in compiler-wasm/astro/ only.",
    },
  },
  create(context) {
    const from = layerOf(context.filename);
    if (!from) return { Program: (node) => context.report({ node, messageId: 'unplaced' }) };
    function check({ source: node }) {
      const specifier = node && textOf(node);
      if (typeof specifier !== 'string') return;
      if (from !== 'astro' && ASTRO_INTERNALS.test(specifier)) context.report({ node, messageId: 'internals' });
      const to = specifier.startsWith('.') && layerOf(path.resolve(path.dirname(context.filename), specifier));
      if (LAYERS.indexOf(to) > LAYERS.indexOf(from)) context.report({ node, messageId: 'upward', data: { from, to } });
    }
    return { 'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType': check };
  },
};
