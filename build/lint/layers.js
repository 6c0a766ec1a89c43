// The order of the project's folders, as an ESLint rule. It checks `import`, `export … from`, `import()` and type imports.
import path from 'node:path';

const ROOT = path.resolve(import.meta.dirname, '../..');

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

const within = (folder, names) => names.map((name) => `${folder}/${name}`);

/** What runs everywhere. */
const BASE = ['protocol', 'project/packages', 'project'];

/**
 * Each context's folders, from the bottom up. A folder may import only those that come before it in its own list, so
 * code for the browser, for the engine and for Node share nothing but the base.
 */
const CONTEXTS = [
  BASE,
  [
    ...BASE.slice(0, 2),
    ...within('compiler-wasm', [
      'core',
      'node',
      'packages',
      'astro',
      ...within('features', FEATURES),
      'server',
      'entries',
    ]),
  ],
  // The exact engine knows only Node, so `astro/` and `features/` are not in its list.
  [...BASE, ...within('compiler-wasm', ['core', 'node', 'packages', 'exact', 'entries', 'entries/exact'])],
  [BASE[0], 'service-worker'],
  [
    ...BASE,
    ...within('web', [
      'storage',
      'sandbox',
      'ui',
      'stored',
      'editor',
      'panels',
      'embed',
      'tutorial',
      'orrery.ts',
      'app',
      'pages',
    ]),
  ],
  [...BASE, 'web/ui', 'web/host'],
  [...BASE, 'compiler-wasm/entries', 'headless', 'markdown-plugin', 'cli', 'integration'],
];

/** The longest comes first, so that a folder inside another is found as itself. */
const LAYERS = [...new Set(CONTEXTS.flat())].sort((a, b) => b.length - a.length);

export const LAYERED_FILES = [...new Set(LAYERS.map((layer) => `${layer.split('/')[0]}/**`))];

const ASTRO_INTERNALS =
  /(^|\/)astro\/dist\/|\/_internal\/|^@astrojs\/(internal-helpers|runtime|vite-plugin-astro)(\/|$)/;

function layerOf(file) {
  const inside = path.relative(ROOT, file).replaceAll(path.sep, '/');
  return LAYERS.find((layer) => `${inside}/`.startsWith(`${layer}/`));
}

/** A template's text up to its first expression is enough to tell where it leads. */
const textOf = (node) => node.value ?? node.quasis?.[0].value.cooked;

export const layers = {
  meta: {
    messages: {
      unplaced: 'This file is in no layer. Move it, or add its folder to build/lint/layers.js.',
      upward: '{{from}}/ may not import {{to}}/, which does not lie below it.',
      internals: "Astro's non-public modules are imported in compiler-wasm/astro/ only.",
    },
  },
  create(context) {
    const from = layerOf(context.filename);
    if (!from) return { Program: (node) => context.report({ node, messageId: 'unplaced' }) };
    const order = CONTEXTS.find((layers) => layers.includes(from));
    const allowed = order.slice(0, order.indexOf(from) + 1);
    function check({ source: node }) {
      const specifier = node && textOf(node);
      if (typeof specifier !== 'string') return;
      if (from !== 'compiler-wasm/astro' && from.startsWith('compiler-wasm/') && ASTRO_INTERNALS.test(specifier))
        context.report({ node, messageId: 'internals' });
      if (!specifier.startsWith('.') || /\.json$|\/node_modules\//.test(specifier)) return;
      const to = layerOf(path.resolve(path.dirname(context.filename), specifier)) ?? specifier;
      if (!allowed.includes(to)) context.report({ node, messageId: 'upward', data: { from, to } });
    }
    return { 'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType': check };
  },
};
