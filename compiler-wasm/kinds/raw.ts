import { asText } from '../files/file-system.ts';
import type { Compile } from '../site/feature.ts';

export const compile: Compile = (context) => ({ code: `export default ${JSON.stringify(asText(context.bytes()))};` });
