import type { Feature } from '../../core/site/feature.ts';
import * as json from './json.ts';
import * as raw from './raw.ts';

/** These win over every other kind, whatever the id ends in, so they are a feature of their own, listed first. */
export const rawText: Feature = {
  kinds: [
    { id: /^data:/, load: () => import('./data-url.ts') },
    { id: /[?&]raw(&|$)/, load: () => raw },
  ],
};

const USING = /(?:^|[;{(]|\bawait)[ \t]*using +[\w$]+ *(?:=|of )/m;

/** Node 24 has `using`, and Safari does not. */
function hasUsing(): boolean {
  try {
    return !!Function('using nothing = null');
  } catch {
    return false;
  }
}

const lacksUsing = !hasUsing();

export const scripts: Feature = {
  kinds: [
    { id: /\.[cm]?ts(\?|$)/, load: () => import('./typescript.ts') },
    { id: /\.json(\?|$)/, load: () => json },
  ],
  async transform(compiled, context) {
    if (!lacksUsing || context.side !== 'server' || !USING.test(compiled.code)) return compiled;
    return (await import('./using-declarations.ts')).lowerUsing(compiled, context);
  },
};
