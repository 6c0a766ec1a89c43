// A package's JavaScript, and the project's `.cjs` files.
import type { Compile } from '../core/site/feature.ts';
import { analyze } from './commonjs/analyze.ts';
import { commonJsModule } from './commonjs/wrap.ts';
import { installMentioned } from './on-disk/mentions.ts';
import { withPatientShiki } from './shiki-patience.ts';

export const compile: Compile = async (context) => {
  const code = context.text();
  if (analyze(context.site, context.path).isCommonJs) return commonJsModule(context);
  if (context.side === 'server') {
    await installMentioned(context.site, code, context.path);
    return { code: withPatientShiki(code, context.path) };
  }
  // A production build has a bundler of its own.
  const packed = context.site.command === 'dev' && (await (await import('./pack/pack.ts')).pack(context));
  return { code: packed || code };
};
