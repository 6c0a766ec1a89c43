// Tailwind and PostCSS load a config with `import`, `require` and `module.exports` all allowed, in any mixture.
import { compileScript } from '../scripts/typescript.ts';
import { withRequires } from '../../packages/commonjs/wrap.ts';
import type { Compile } from '../../core/site/feature.ts';

export const compile: Compile = async (context) => {
  const { code, map } = await compileScript(context.site, context.text(), context.path);
  const scope = `var require = __commonJs.requireFrom(${JSON.stringify(context.path)}), exports = {}, module = { exports };`;
  const result = /\bexport\s+default\b|\bas\s+default\b/.test(code) ? '' : '\nexport default module.exports;';
  return { code: await withRequires({ ...context, text: () => scope + code + result }), map };
};
