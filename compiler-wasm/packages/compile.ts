// A package's JavaScript, and the project's `.cjs` files.
import { limits } from '../../protocol/limits.ts';
import type { Compile } from '../core/site/feature.ts';
import { analyze } from './commonjs/analyze.ts';
import { commonJsModule } from './commonjs/wrap.ts';
import { installMentioned } from './on-disk/mentions.ts';

// Shiki gives up on a line after half a second and colours the rest of it as one token. A busy device can spend that on
// preparing the grammar alone, so a project's own copy of Shiki gets longer, as Orrery's copy does.

const TOKENIZER = /\/node_modules\/@shikijs\/(core|primitive)\/dist\/[^/]+$/;

/** Shiki must still give up before it is taken for an endless loop. */
const LONGER_MS = limits.busyMs - 1000;

export const withPatientShiki = (code: string, path: string): string =>
  TOKENIZER.test(path) ? code.replace(/\btokenizeTimeLimit = 500\b/g, `tokenizeTimeLimit = ${LONGER_MS}`) : code;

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
