import { describe, expect, it } from 'vitest';
import { addIntegration } from '../../../compiler-wasm/features/frameworks/edit-config.ts';

const addVue = (code) => addIntegration(code, 'vue', '@astrojs/vue');
const IMPORT = `import vue from '@astrojs/vue';`;

describe('adding an integration to a config', () => {
  it('follows the last import and the last integration, in their style', () => {
    expect(addVue(`import mdx from "@astrojs/mdx";\nexport default {\n\tintegrations: [\n\t\tmdx(),\n\t],\n};`)).toBe(
      `import mdx from "@astrojs/mdx";\nimport vue from "@astrojs/vue";\nexport default {\n\tintegrations: [\n\t\tmdx(),\n\t\tvue(),\n\t],\n};`,
    );
  });

  it('keeps a leading comment first, and is not misled by comments, strings or nested keys', () => {
    const body = `export default { /* integrations: [] */ site: 'integrations: []', vite: { integrations: [] }`;
    expect(addVue(`// @ts-check\n${body} };`)).toBe(`// @ts-check\n${IMPORT}\n\n${body}, integrations: [vue()] };`);
  });

  it('finds the object behind a variable, a call and types', () => {
    const code = `import type { AstroUserConfig } from 'astro';
const config: AstroUserConfig = { integrations: [] } satisfies AstroUserConfig;
export default defineConfig(config);`;
    expect(addVue(code)).toContain('{ integrations: [vue()] } satisfies');
  });

  it('extends a list that is made elsewhere', () => {
    expect(addVue(`const integrations = [];\nexport default { integrations };`)).toContain(
      '{ integrations: [...integrations, vue()] }',
    );
  });

  it('uses an import that is already there, and avoids a name that is taken', () => {
    expect(addVue(`import v from '@astrojs/vue';\nexport default { integrations: [] };`)).toBe(
      `import v from '@astrojs/vue';\nexport default { integrations: [v()] };`,
    );
    expect(addVue(`const vue = 1;\nexport default { integrations: [] };`)).toContain('[vueIntegration()]');
  });

  it('declines where an edit might hide other integrations', () => {
    expect(addVue(`export { default } from './base.js';`)).toBeUndefined();
    expect(addVue(`import base from './base.js';\nexport default { ...base };`)).toBeUndefined();
  });
});
