import { resolve } from 'pathe';
import { loggerTo, type LogLine } from '../../astro/content/layer.ts';
import { ROOT } from '../../core/files/paths.ts';
import { describeError, makeProblem } from '../../core/problems/describe.ts';
import type { Site } from '../../core/site/site.ts';
import { syntaxFault } from './syntax-fault.ts';

/** These report their progress at every keystroke. */
const ASTRO_LABELS = ['content', 'glob-loader', 'file-loader'];

/** What Astro's `glob` loader says of a folder with no entries. */
const EMPTY_FOLDER = /^(?:The base directory|No files found matching .* in directory) "(.*)"/;

/** Turns what loaders log into problems. Each has a topic, and lasts until that topic is taken up again. */
export class ContentLog {
  readonly logger = loggerTo((line) => this.#write(line));
  #site: Site;
  #topics = new Set<string>();
  #topic = 'sync';
  #file?: string;
  #cause?: unknown;

  constructor(site: Site) {
    this.#site = site;
  }

  /** What is logged from now on is about this topic, and points at `file` unless it knows better. */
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

  /** The folders around a new file are no longer empty. */
  noteAdded(path: string): void {
    for (const topic of this.#topics) if (`empty:${path}`.startsWith(topic)) this.clear(topic);
  }

  /** Keeps the true form of an error that a loader is about to log or throw with less detail. */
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
      // The `glob` loader goes on to throw this one.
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
