// Shiki gives up on a line after half a second and colours the rest of it as one token. A busy device can spend that on
// preparing the grammar alone, so a project's own copy of Shiki gets longer, as Orrery's copy does.
import { limits } from '../../protocol/limits.ts';

const TOKENIZER = /\/node_modules\/@shikijs\/(core|primitive)\/dist\/[^/]+$/;

/** Shiki must still give up before it is taken for an endless loop. */
const LONGER_MS = limits.busyMs - 1000;

export const withPatientShiki = (code: string, path: string): string =>
  TOKENIZER.test(path) ? code.replace(/\btokenizeTimeLimit = 500\b/g, `tokenizeTimeLimit = ${LONGER_MS}`) : code;
