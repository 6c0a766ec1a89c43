import { resolve } from 'pathe';
import { loggerTo, type LogLine } from '../../astro/content/layer.ts';
import type { AstroLogger } from '../../astro/internals.ts';
import { ROOT } from '../../core/files/paths.ts';
import { describeError, makeProblem } from '../../core/problems/describe.ts';
import type { Site } from '../../core/site/site.ts';
import { syntaxFault } from './syntax-fault.ts';

/** Astro's loggers with these labels would report their progress at every keystroke. */
const ASTRO_LABELS = ['content', 'glob-loader', 'file-loader'];

/** Matches the warnings of Astro's `glob` loader about a folder with no entries. */
const EMPTY_FOLDER = /^(?:The base directory|No files found matching .* in directory) "(.*)"/;

/**
 * Turns what loaders log into problems. Each problem has a topic, and lasts until that topic is begun again or cleared.
 */
export class ContentLog {
  readonly logger: AstroLogger;
  #site: Site;
  #topics = new Set<string>();
  #topic = 'sync';
  #file?: string;
  #cause?: unknown;

  constructor(site: Site) {
    this.#site = site;
    this.logger = loggerTo(site, (line) => this.#write(line));
  }

  /** Clears a topic and assigns later messages to it. They point at `file` unless they have a place of their own. */
  begin(topic: string, file?: string): void {
    this.clear(topic);
    this.#topic = topic;
    this.#file = file;
    this.#cause = undefined;
  }

  has(topic: string): boolean {
    return this.#topics.has(topic);
  }

  clear(...topics: string[]): void {
    for (const topic of topics.length ? topics : [...this.#topics])
      if (this.#topics.delete(topic)) this.#site.reporter.problems.set(this.#owner(topic), []);
  }

  /** Withdraws the empty-folder warnings of the folders that contain a new file. */
  noteAdded(path: string): void {
    for (const topic of this.#topics) if (`empty:${path}`.startsWith(topic)) this.clear(topic);
  }

  /** Remembers the original of an error that a loader is about to log or throw with less detail. */
  expect = (error: unknown): void => void (this.#cause = error);

  takeCause(): unknown {
    const cause = this.#cause;
    this.#cause = undefined;
    return cause;
  }

  report(error: unknown, topic = this.#topic): void {
    this.#topics.add(topic);
    const fallback = this.#file ? { file: this.#file } : undefined;
    this.#site.reporter.problems.add(
      this.#owner(topic),
      describeError(this.#site.files, error, this.#site.server.locate, fallback),
    );
  }

  #owner = (topic: string) => `site:content:${this.#site.command}:${topic}`;

  #write({ level, label, message }: LogLine): void {
    if (level === 'error') {
      if (message.startsWith('Invalid content reference')) return this.report({ message }, 'references');
      const unreadable = /^Error reading data from (.+)/.exec(message)?.[1];
      if (unreadable) return this.expect(syntaxFault(this.#site.files, resolve(ROOT, unreadable)));
      // The `glob` loader also throws this error after logging it.
      if (message.startsWith('Error rendering ')) return;
      const cause = message.startsWith('Failed to reload ') && this.takeCause();
      this.report(cause || { message: message.trim() });
    } else if (level === 'warn') {
      const folder = EMPTY_FOLDER.exec(message)?.[1];
      const topic = folder === undefined ? this.#topic : `empty:${resolve(ROOT, folder)}/`;
      this.#topics.add(topic);
      const place = this.#file ? { file: this.#file } : undefined;
      this.#site.reporter.problems.add(
        this.#owner(topic),
        makeProblem(this.#site.files, 'warning', message.trim(), { place }),
      );
    } else if (!ASTRO_LABELS.includes(label ?? '')) console.info(`[${label}] ${message}`);
  }
}
