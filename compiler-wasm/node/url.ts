import { resolve } from 'pathe';
import { ROOT, pathToUrl, urlToPath } from '../core/files/paths.ts';

export const { URL, URLSearchParams } = globalThis;

export const fileURLToPath = urlToPath;

export const pathToFileURL = (path: string): URL =>
  pathToUrl(resolve(ROOT, path).replace(/\/?$/, path.endsWith('/') ? '/' : ''));

export const format = (url: URL): string => url.href;

export default { URL, URLSearchParams, fileURLToPath, pathToFileURL, format };
