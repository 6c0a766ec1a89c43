import { asText } from '../../core/files/file-system.ts';
import type { Compile } from '../../core/site/feature.ts';

export const compile: Compile = (context) => {
  const bytes = context.bytes();
  return {
    code: `export default ${JSON.stringify(context.site.files.rewritten.get(context.path)?.text ?? asText(bytes))};`,
  };
};
