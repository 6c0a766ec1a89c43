// An endless loop in the preview cannot be stopped from outside, and in some browsers it freezes the editor too. So the
// project's loops check the clock. Only time without a turn of the event loop counts, so code that yields is never
// stopped.
import type { Node } from 'estree';
import type MagicString from 'magic-string';
import { limits } from '../../../protocol/limits.ts';
import { end, start } from './syntax.ts';

const MESSAGE = `A loop ran for ${limits.busyMs / 1000} seconds without a pause, and was stopped.`;

/** The guard is a function declaration, so that it can be called in an import cycle before its module has run. */
export const GUARD_DECLARATION = `
var __loopTurns, __loopSince;
function __loopGuard() {
  if ((__loopTurns = (__loopTurns | 0) + 1) & 255) return;
  if (!__loopSince) { __loopSince = Date.now(); setTimeout(() => { __loopSince = 0; }); }
  else if (Date.now() - __loopSince > ${limits.busyMs}) throw new RangeError(${JSON.stringify(MESSAGE)});
}`;

/**
 * Adds the guard to a loop, and returns whether the node is a loop. The call is behind a `typeof` test, because a
 * function's text may be sent to a worker that lacks the guard.
 */
export function guardLoop(node: Node, text: MagicString): boolean {
  if (
    node.type !== 'WhileStatement' &&
    node.type !== 'DoWhileStatement' &&
    node.type !== 'ForStatement' &&
    node.type !== 'ForOfStatement'
  )
    return false;
  text
    .prependRight(start(node.body), `{typeof __loopGuard=="function"&&__loopGuard();`)
    .appendLeft(end(node.body), '}');
  return true;
}
