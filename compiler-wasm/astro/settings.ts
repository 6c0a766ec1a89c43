// Astro's own config validation and integration hooks.
import type { AstroUserConfig } from 'astro';
import defaultConfig from 'orrery:default-config';
import type { FileSystem } from '../core/files/file-system.ts';
import { ROOT } from '../core/files/paths.ts';
import { describeError, makeProblem } from '../core/problems/describe.ts';
import { ProjectError, placeOfWord, type Place } from '../core/problems/project-error.ts';
import type { Site, SiteOptions } from '../core/site/site.ts';
import { astroOf, downloadedOf, internalsOf, type AstroLogger, type AstroSettings } from './internals.ts';
import { createBaseSettings } from './parts/server.ts';

const owners = new WeakMap<AstroLogger, string>();

/** Sets the owner of the problems that Astro logs from now on. */
export const logProblemsAs = (logger: AstroLogger, owner: string): void => void owners.set(logger, owner);

/** A stack: a name, a message and frames. The last two names are those of Orrery's errors that running code can meet. */
const LOGGED_ERROR = /^(?:(\w*Error|Native package|Node built-in): )?([^]*?)(?:\n\s+at [^]*)?$/;

export function createLogger(site: SiteOptions, locate: (stack: string) => Place | undefined): AstroLogger {
  const logger: AstroLogger = new (astroOf(site).AstroLogger)({
    level: 'info',
    destination: {
      write({ level, label, message }) {
        const owner = owners.get(logger) ?? 'site:config';
        if (level === 'warn') site.reporter.problems.add(owner, makeProblem(site.files, 'warning', message));
        // When Astro has handled an error itself, as with a 500 page, it logs the error's stack.
        else if (level === 'error' && !message.startsWith('An unhandled error occurred')) {
          // Strip the error's name, so that the message equals the thrown error's and the problem is listed only once.
          const [, name, text] = LOGGED_ERROR.exec(message)!;
          site.reporter.problems.add(owner, describeError(site.files, { name, message: text, stack: message }, locate));
        } else if (level === 'info') console.info(label ? `[${label}] ${message}` : message);
      },
    },
  });
  // Astro calls this when an integration sets `logger`.
  logger.setDestination = () => {};
  return logger;
}

/** The bundled release's defaults. They serve any release until its config has been read. */
export const defaultSettings = async (): Promise<AstroSettings> => createBaseSettings(defaultConfig(), 'info');

export async function baseSettings(site: SiteOptions, written: AstroUserConfig): Promise<AstroSettings> {
  const isEmpty = Object.getPrototypeOf(written) === Object.prototype && !Object.keys(written).length;
  if (isEmpty && !downloadedOf(site)) return defaultSettings();
  const astro = astroOf(site);
  return astro.createBaseSettings(await astro.validateConfig(written, ROOT, site.command), 'info');
}

function explainIssues(files: FileSystem, error: unknown, file: string | undefined): unknown {
  const { issues } = error as { issues?: { path: PropertyKey[]; message: string; keys?: string[] }[] };
  if (!Array.isArray(issues)) return error;
  const lines = issues.map(({ path, message, keys = [] }) => {
    const name = [...path, ...keys].join('.');
    return message.includes(name) ? message.replaceAll('**', '') : `${name}: ${message}`;
  });
  const word = [...issues[0].path, ...(issues[0].keys ?? [])].findLast((key) => typeof key === 'string') ?? '';
  return new ProjectError(lines.join('\n'), {
    title: 'Invalid configuration',
    place: file ? placeOfWord(file, files.text(file), word) : undefined,
  });
}

export async function settleConfig(site: Site, written: AstroUserConfig, file?: string): Promise<AstroSettings> {
  const { command } = site;
  const { logger } = internalsOf(site);
  try {
    const base = await baseSettings(site, 'logger' in written ? { ...written, logger: undefined } : written);
    const settings = await astroOf(site).runHookConfigSetup({ settings: base, command, logger });
    await downloadedOf(site)?.adaptSettings(settings);
    settings.buildOutput = settings.config.output === 'server' ? 'server' : 'static';
    await astroOf(site).runHookConfigDone({ settings, logger, command });
    astroOf(site).validateEnvPrefixAgainstSchema(settings.config);
    return settings;
  } catch (error) {
    throw explainIssues(site.files, error, file);
  }
}
