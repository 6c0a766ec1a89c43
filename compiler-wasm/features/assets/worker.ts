import { moduleUrl } from '../../core/http/file-urls.ts';
import type { Compile } from '../../core/site/feature.ts';

export const compile: Compile = ({ path, query }) => {
  const url = JSON.stringify(moduleUrl(path));
  if (query.has('url')) return { code: `export default ${url};` };
  const kind = query.has('sharedworker') ? 'SharedWorker' : 'Worker';
  return {
    code: `export default function WorkerWrapper(options) { return new ${kind}(${url}, { type: 'module', name: options?.name }); }`,
  };
};
