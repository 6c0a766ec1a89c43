import { fileUrl, moduleUrl } from '../client/urls.ts';
import { contentType } from '../http/static-files.ts';
import { Buffer } from '../node/buffer.ts';
import type { Compile, LoadContext } from '../site/feature.ts';

function urlOf({ path, query, site, bytes }: LoadContext): string {
  if (query.has('inline')) return `data:${contentType(path)};base64,${Buffer.from(bytes()).toString('base64')}`;
  // Vite's dev server compiles what it serves, while its build copies the file.
  return site.command === 'dev' && /\.(m?ts|[jt]sx)$/.test(path) ? moduleUrl(path) : fileUrl(path);
}

export const compile: Compile = (context) => ({ code: `export default ${JSON.stringify(urlOf(context))};` });
