import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';
import { LAYERED_FILES, layers } from './build/lint/layers.js';
import { typeCycles } from './build/lint/type-cycles.js';

/** What a page has, and neither a worker nor Node. */
const DOM_GLOBALS = Object.keys(globals.browser).filter((name) => !(name in globals.worker || name in globals.node));

export default ts.config(
  { ignores: ['dist', 'lib', '.cache', 'test-results', '**/.astro'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.js'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/ignore': ['node_modules'],
      'import-x/resolver-next': [createNodeResolver()],
    },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    files: LAYERED_FILES,
    plugins: { orrery: { rules: { layers, 'type-cycles': typeCycles } } },
    rules: { 'orrery/layers': 'error' },
  },
  { files: ['project/**'], rules: { 'no-restricted-globals': ['error', ...DOM_GLOBALS, 'location', 'navigator'] } },
  {
    files: ['compiler-wasm/**'],
    // A site has hooks, and a hook is given its site.
    ignores: ['compiler-wasm/core/site/{site,feature,release}.ts'],
    rules: { 'orrery/type-cycles': 'error' },
  },
  {
    files: ['compiler-wasm/**'],
    ignores: ['compiler-wasm/entries/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Program > VariableDeclaration[kind!="const"], Program > * > VariableDeclaration[kind!="const"]',
          message: 'State belongs to an engine or a site, not to a module.',
        },
        {
          selector:
            'NewExpression[callee.name=/^Weak(Map|Set)$/] > TSTypeParameterInstantiation > :first-child Identifier[name="Site"]',
          message: 'Keep it in `site.state`.',
        },
        {
          selector: [
            'AssignmentExpression[left.object.name=/^(globalThis|self)$/]',
            'CallExpression[callee.object.name=/^(Object|Reflect)$/][callee.property.name=/^(assign|set|define|delete)/][arguments.0.name=/^(globalThis|self)$/]',
          ].join(),
          message: 'Only an entry patches globals.',
        },
      ],
    },
  },
);
