// Astro's own config validation and integration hooks.
import type { AstroUserConfig } from 'astro';
import { createBaseSettings } from 'astro/dist/core/config/settings.js';
import { validateConfig } from 'astro/dist/core/config/validate.js';
import { AstroLogger } from 'astro/dist/core/logger/core.js';
import { validateEnvPrefixAgainstSchema } from 'astro/dist/env/validators.js';
import { runHookConfigDone, runHookConfigSetup } from 'astro/dist/integrations/hooks.js';
import type { AstroSettings } from 'astro/dist/types/astro.js';
import { disk } from '../files/file-system.ts';
import { ROOT } from '../files/paths.ts';
import { describeError, makeProblem } from '../problems/describe.ts';
import { ProjectError, placeOfWord, type Place } from '../problems/project-error.ts';
import { problems } from '../reporter.ts';
import type { Command } from '../site/site.ts';

export type { AstroLogger, AstroSettings };

const owners = new WeakMap<AstroLogger, string>();

/** Sets who owns the problems that Astro logs from now on. */
export const logProblemsAs = (logger: AstroLogger, owner: string): void => void owners.set(logger, owner);

export function createLogger(locate: (stack: string) => Place | undefined): AstroLogger {
  const logger: AstroLogger = new AstroLogger({
    level: 'info',
    destination: {
      write({ level, label, message }) {
        const owner = owners.get(logger) ?? 'site:config';
        if (level === 'warn') problems.add(owner, makeProblem('warning', message));
        // Astro logs an error that it has handled, as with a 500 page, by its stack.
        else if (level === 'error' && !message.startsWith('An unhandled error occurred')) {
          // Without its name in front, the message is that of the error itself, and so is listed only once.
          const [, name, text] = /^(?:(\w*Error): )?([^]*?)(?:\n\s+at [^]*)?$/.exec(message)!;
          problems.add(owner, describeError({ name, message: text, stack: message }, locate));
        } else if (level === 'info') console.info(label ? `[${label}] ${message}` : message);
      },
    },
  });
  return logger;
}

export const defaultSettings = async (command: Command): Promise<AstroSettings> =>
  createBaseSettings(await validateConfig({}, ROOT, command), 'info');

function explainIssues(error: unknown, file: string | undefined): unknown {
  const { issues } = error as { issues?: { path: PropertyKey[]; message: string; keys?: string[] }[] };
  if (!Array.isArray(issues)) return error;
  const lines = issues.map(({ path, message, keys = [] }) => {
    const name = [...path, ...keys].join('.');
    return message.includes(name) ? message.replaceAll('**', '') : `${name}: ${message}`;
  });
  const word = [...issues[0].path, ...(issues[0].keys ?? [])].findLast((key) => typeof key === 'string') ?? '';
  return new ProjectError(lines.join('\n'), {
    title: 'Invalid configuration',
    place: file ? placeOfWord(file, disk.text(file), word) : undefined,
  });
}

export async function settleConfig(
  written: AstroUserConfig,
  command: Command,
  logger: AstroLogger,
  file?: string,
): Promise<AstroSettings> {
  try {
    const config = await validateConfig({ ...written, logger: undefined }, ROOT, command);
    const settings = await runHookConfigSetup({ settings: createBaseSettings(config, 'info'), command, logger });
    settings.buildOutput = settings.config.output === 'server' ? 'server' : 'static';
    await runHookConfigDone({ settings, logger, command });
    validateEnvPrefixAgainstSchema(settings.config);
    return settings;
  } catch (error) {
    throw explainIssues(error, file);
  }
}
