import { parseJson } from '../../core/problems/parse-json.ts';
import type { Compile } from '../../core/site/feature.ts';

export const compile: Compile = (context) => {
  const value = parseJson(context.text(), context.path);
  const keys = value && typeof value === 'object' && !Array.isArray(value) ? Object.keys(value) : [];
  const named = keys
    .filter((key) => /^[a-z_$][\w$]*$/i.test(key) && key !== 'default')
    .map((key, index) => `const v${index} = data.${key}; export { v${index} as ${key} };`);
  return {
    code: `const data = JSON.parse(${JSON.stringify(JSON.stringify(value))}); export default data; ${named.join(' ')}`,
  };
};
