import { Repl } from '../../../protocol/repl.ts';
import type { Evaluation } from '../../../protocol/reports.ts';
import { toFrameUrl } from '../addresses.ts';
import { DYNAMIC_IMPORT } from '../direct/module-store.ts';
import type { EngineClient } from '../engine-client.ts';

/** Each page has its own REPL, so variables are lost when the page is left, as in the browser's own console. */
const repls = new WeakMap<Document, Repl>();

function createRepl(page: Window & typeof globalThis, engine: EngineClient): Repl {
  // The code is given a name, so that its lines in a stack trace are not mistaken for an inline script's.
  const evaluate = (code: string) => page.eval(`${code}\n//# sourceURL=orrery-repl`);
  const importUrl = Reflect.get(page, DYNAMIC_IMPORT)?.bind('') ?? evaluate('(url) => import(url)');
  return new Repl(evaluate, async (specifier) => {
    if (/^(https?|data|blob):/.test(specifier)) return importUrl(specifier);
    const url = await engine.inspect('moduleUrl', specifier).catch((error) => {
      // It may be a file of `public/`, or a bundle.
      if (specifier.startsWith('/')) return specifier;
      throw error;
    });
    return importUrl(toFrameUrl(url).href);
  });
}

export function replOf(shown: Document | undefined, engine: EngineClient): Repl {
  if (!shown?.defaultView) throw new Error('The preview shows no page of the project.');
  if (!repls.has(shown)) repls.set(shown, createRepl(shown.defaultView, engine));
  return repls.get(shown)!;
}

export const evaluateInPage = async (
  code: string,
  shown: Document | undefined,
  engine: EngineClient,
): Promise<Evaluation> => replOf(shown, engine).run(() => engine.inspect('compileLine', code, 'browser'));
