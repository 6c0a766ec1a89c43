import { keptOr, type KeptResults } from '../kept/results.ts';
import { toFunction, type ModuleFunction } from './to-function.ts';

export interface FunctionText extends Omit<ModuleFunction, 'text'> {
  text: string;
}

/** As `toFunction`, but a module that has not changed since the last visit is not parsed again. */
export const keptFunction = (results: KeptResults | undefined, slot: string, code: string): FunctionText =>
  keptOr(results, `function:${slot}`, [code], () => {
    const { text, ...rest } = toFunction(code);
    return { text: text.toString(), ...rest };
  });
