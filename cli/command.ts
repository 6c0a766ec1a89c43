import { parseArgs, type ParseArgsConfig } from 'node:util';
import { warn } from '../headless/text.ts';
import type { Files } from '../protocol/files.ts';
import { secretFiles } from '../project/sharing.ts';
import { configuredRegistry, publicRegistry } from '../headless/registry.ts';

export interface Command {
  usage: string;
  summary: string;
  /** What `--help` shows under the summary. */
  details: string;
  run(args: string[]): Promise<void>;
}

/** An error in the command line itself. It gives exit code 2, while work that fails gives 1. */
export class UsageError extends Error {}

/**
 * Parses the arguments of a command. `names` names its positional arguments. One in square brackets is optional,
 * and the last may be repeated if it ends in `...`.
 */
export function parse<const Options extends ParseArgsConfig['options']>(
  args: string[],
  names: string[],
  options: Options,
): ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>> {
  let parsed;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (cause) {
    throw new UsageError((cause as Error).message.replace(/ To specify a positional.*/s, ''), { cause });
  }
  const { positionals } = parsed;
  const missing = names.find((name, at) => !name.startsWith('[') && !positionals[at]);
  if (missing) throw new UsageError(`${missing} is missing.`);
  if (positionals.length > names.length && !names.at(-1)?.endsWith('...'))
    throw new UsageError(`Unexpected argument "${positionals[names.length]}".`);
  return parsed;
}

export function portOption(value = '4400'): number {
  if (/^\d+$/.test(value) && Number(value) <= 65535) return Number(value);
  throw new UsageError(`--port takes a number from 0 to 65535, not "${value}".`);
}

export function registryOption(value?: string): string {
  const registry = value === undefined ? configuredRegistry() : publicRegistry(value);
  if (registry) return registry;
  throw new UsageError('--registry takes an http or https URL.');
}

/** Warns about each file that may hold secrets, such as `.env`. `who` completes the sentence "Anyone … can read it." */
export function warnOfSecrets(files: Files, who: string, prefix = ''): void {
  for (const file of secretFiles({ files })) {
    warn(`${prefix}${file} is included. Anyone ${who} can read it. To leave it out, list it in .gitignore.`);
  }
}
