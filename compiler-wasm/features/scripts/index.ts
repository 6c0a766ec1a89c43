import { unlessThrown } from '../../../protocol/unless-thrown.ts';
import { asText } from '../../core/files/file-system.ts';
import { parseJson } from '../../core/problems/parse-json.ts';
import type { Compile, Feature } from '../../core/site/feature.ts';

const compileRaw: Compile = (context) => {
  const bytes = context.bytes();
  return {
    code: `export default ${JSON.stringify(context.site.files.rewritten.get(context.path)?.text ?? asText(bytes))};`,
  };
};

const compileJson: Compile = (context) => {
  const value = parseJson(context.text(), context.path);
  const keys = value && typeof value === 'object' && !Array.isArray(value) ? Object.keys(value) : [];
  const named = keys
    .filter((key) => /^[a-z_$][\w$]*$/i.test(key) && key !== 'default')
    .map((key, index) => `const v${index} = data.${key}; export { v${index} as ${key} };`);
  return {
    code: `const data = JSON.parse(${JSON.stringify(JSON.stringify(value))}); export default data; ${named.join(' ')}`,
  };
};

/** These win over every other kind, whatever the id ends in, so they are a feature of their own, listed first. */
export const rawText: Feature = {
  kinds: [
    { id: /^data:/, load: () => import('./data-url.ts') },
    { id: /[?&]raw(&|$)/, load: () => ({ compile: compileRaw }) },
  ],
};

const USING = /(?:^|[;{(]|\bawait)[ \t]*using +[\w$]+ *(?:=|of )/m;

/** Node 24 has `using`, and Safari does not. */
const lacksUsing = !unlessThrown(() => Function('using nothing = null'));

export const scripts: Feature = {
  kinds: [
    { id: /\.[cm]?ts(\?|$)/, load: () => import('./typescript.ts') },
    { id: /\.json(\?|$)/, load: () => ({ compile: compileJson }) },
  ],
  async transform(compiled, context) {
    if (!lacksUsing || context.side !== 'server' || !USING.test(compiled.code)) return compiled;
    return (await import('./using-declarations.ts')).lowerUsing(compiled, context);
  },
};
