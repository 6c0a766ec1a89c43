import { asText } from '../files/file-system.ts';
import { standIns } from '../files/stand-ins.ts';
import type { Compile } from '../site/feature.ts';

export const compile: Compile = (context) => {
  const bytes = context.bytes();
  return { code: `export default ${JSON.stringify(standIns.get(context.path)?.text ?? asText(bytes))};` };
};
