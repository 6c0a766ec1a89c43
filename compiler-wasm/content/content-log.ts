import { loggerTo, type LogLine } from '../astro/content/layer.ts';
import { describeError, makeProblem } from '../problems/describe.ts';
import { problems } from '../reporter.ts';
import type { Site } from '../site/site.ts';

/** These report their progress at every keystroke. */
const ASTRO_LABELS = ['content', 'glob-loader', 'file-loader'];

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
      if (this.#topics.delete(topic)) problems.set(this.#owner(topic), []);
  }

  /** Keeps an error that a loader is about to log the mere message of. */
  expect = (error: unknown): void => void (this.#cause = error);

  report(error: unknown, topic = this.#topic): void {
    this.#topics.add(topic);
    const fallback = this.#file ? { file: this.#file } : undefined;
    problems.add(this.#owner(topic), describeError(error, this.#site.server.locate, fallback));
  }

  #owner = (topic: string) => `site:content:${this.#site.command}:${topic}`;

  #write({ level, label, message }: LogLine): void {
    if (level === 'error') {
      if (message.startsWith('Invalid content reference')) return this.report({ message }, 'references');
      // Astro's loaders log these and then throw the error itself.
      if (/^Error (rendering|reading data from) /.test(message)) return;
      const isCause = this.#cause instanceof Error && message.includes(this.#cause.message);
      this.report(isCause ? this.#cause : { message: message.trim() });
    } else if (level === 'warn') {
      this.#topics.add(this.#topic);
      const place = this.#file ? { file: this.#file } : undefined;
      problems.add(this.#owner(this.#topic), makeProblem('warning', message.trim(), { place }));
    } else if (!ASTRO_LABELS.includes(label ?? '')) console.info(`[${label}] ${message}`);
  }
}
