import { fileUrl, moduleUrl } from '../../core/http/file-urls.ts';
import { contentType } from '../../core/http/static-files.ts';
import { Buffer } from '../../node/buffer.ts';
import type { Compile, LoadContext } from '../../core/site/feature.ts';

function urlOf({ path, query, site, bytes }: LoadContext): string {
  if (query.has('inline')) return `data:${contentType(path)};base64,${Buffer.from(bytes()).toString('base64')}`;
  // Vite's dev server compiles what it serves, while its build copies the file.
  return site.command === 'dev' && /\.(m?ts|[jt]sx)$/.test(path) ? moduleUrl(path) : fileUrl(path);
}

export const compile: Compile = (context) => ({ code: `export default ${JSON.stringify(urlOf(context))};` });
