import type { Site } from '../../../core/site/site.ts';

const LEVELS = ['silent', 'error', 'warn', 'info'];

/** Vite's logger. As with Astro's own, a warning or an error becomes a problem. */
export function createLogger(site: Site, level = 'info', { prefix = '' } = {}) {
  const warned = new Set<string>();
  const errors = new WeakSet<object>();
  const log = (type: 'info' | 'warn' | 'error', message: unknown) => {
    if (LEVELS.indexOf(type) <= LEVELS.indexOf(level)) site.logger[type]('vite', `${prefix} ${message}`.trim());
  };
  const logger = {
    hasWarned: false,
    info: (message: string) => log('info', message),
    warn(message: string) {
      logger.hasWarned = true;
      log('warn', message);
    },
    warnOnce(message: string) {
      if (!warned.has(message)) logger.warn(message);
      warned.add(message);
    },
    error(message: string, options?: { error?: object | null }) {
      if (options?.error) errors.add(options.error);
      log('error', message);
    },
    hasErrorLogged: (error: object) => errors.has(error),
    clearScreen() {},
  };
  return logger;
}

export type ViteLogger = ReturnType<typeof createLogger>;
