import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

const contexts = ['web', 'compiler-wasm', 'service-worker'];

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
      'import-x/no-restricted-paths': [
        'error',
        {
          zones: [
            ...contexts.map((target) => ({ target, from: contexts.filter((other) => other !== target) })),
            { target: 'protocol', from: '.', except: ['./protocol'] },
          ],
        },
      ],
    },
  },
  {
    files: ['compiler-wasm/**'],
    ignores: ['compiler-wasm/astro/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: 'astro/dist/|/_internal/',
              message: "Astro's non-public modules are imported in compiler-wasm/astro/ only.",
            },
          ],
        },
      ],
    },
  },
);
