import { captureConsole, type CapturedLog } from '../../../protocol/capture-console.ts';
import type { BrowserFrame } from '../../../protocol/engine.ts';
import { inspectValue } from '../../../protocol/inspect-value.ts';
import type { LogEntry, Problem } from '../../../protocol/reports.ts';
import type { PageWindow } from '../preview/capture-navigation.ts';
import { withoutHash } from '../url-parts.ts';
import { stackFrames } from './stack-frames.ts';

type Placed = Pick<Problem, 'location' | 'frame'>;

interface Listener {
  locate(stacks: BrowserFrame[][]): Promise<Placed[]>;
  explain(error: Problem): Promise<Problem>;
  logs(entries: LogEntry[]): void;
  error(problem: Problem): void;
}

/**
 * How long a message waits for the engine to find its position in the source. After that it is reported without one.
 */
const PATIENCE_MS = 2000;
const MOST_ERRORS = 20;

/** Gives `fallback` if the engine fails, or takes too long. */
const orElse = <Answer>(asking: Promise<Answer>, fallback: Answer): Promise<Answer> =>
  Promise.race([asking.catch(() => fallback), new Promise<Answer>((done) => setTimeout(done, PATIENCE_MS, fallback))]);

function messageOf(error: unknown): string {
  const { type, text } = inspectValue(error, { budget: 0 });
  return type === 'error' ? String((error as Error).message) : text;
}

/** Reports what previewed pages log and throw, with the places in the project's source. */
export class PageWatcher {
  #listener: Listener;
  #queue: { log: CapturedLog; frames: Promise<BrowserFrame[]> }[] = [];
  /** Settles when all that has been logged so far has been reported. */
  reported: Promise<void> = Promise.resolve();
  /** Whether the latest page has thrown an error. */
  hasSeenError = false;
  /** Counts the times that the page's code has been replaced. */
  #codeVersion = 0;

  constructor(listener: Listener) {
    this.#listener = listener;
  }

  /**
   * `html` is the text that the page is parsed from. It is given when stack traces count an inline script's lines from
   * the start of that text.
   */
  attach(page: PageWindow, html?: string): void {
    const { document } = page;
    this.hasSeenError = false;
    const firstUrl = document.URL;
    const framesOf = (stack: string) => {
      const scripts = document.currentScript ? [document.currentScript] : [...document.scripts];
      const candidates = html ? [] : scripts.map(({ textContent }) => textContent);
      const urls = [firstUrl, document.URL, location.href].map(withoutHash);
      return stackFrames(stack, urls, { html: html?.replace(/\r\n?/g, '\n'), candidates });
    };
    const log = captureConsole(page.console, (captured) => this.#enqueue(captured, framesOf(captured.stack)));

    let errors = 0;
    const onError = (error: unknown, where = '') => {
      const stack = `${inspectValue(error, { budget: 0 }).type === 'error' ? (error as Error).stack : ''}\n${where}`;
      this.hasSeenError = true;
      log('error', ['Uncaught', error], stack);
      if (++errors > MOST_ERRORS) return;
      const problem = { severity: 'error', title: 'Error in the browser', message: messageOf(error) } as const;
      const placing = this.#locate([framesOf(stack)]);
      const version = this.#codeVersion;
      this.reported = this.reported.then(async () => {
        const [placed] = await placing;
        const located = { ...problem, ...placed };
        const explained = placed?.location ? await orElse(this.#listener.explain(located), located) : located;
        if (document.defaultView && version === this.#codeVersion) this.#listener.error(explained);
      });
    };
    page.addEventListener('error', ({ error, message, filename, lineno, colno }) =>
      onError(error ?? message, `${filename || '<anonymous>'}:${lineno}:${colno}`),
    );
    page.addEventListener('unhandledrejection', ({ reason }) => onError(reason));
  }

  /** Drops the errors that are still waiting for the engine, because the code that threw them is being replaced. */
  forgetErrors(): void {
    this.#codeVersion++;
  }

  #enqueue(log: CapturedLog, frames: Promise<BrowserFrame[]>): void {
    if (this.#queue.push({ log, frames }) > 1) return;
    this.reported = this.reported.then(async () => {
      const batch = this.#queue.splice(0);
      const places = await this.#locate(batch.map(({ frames }) => frames));
      this.#listener.logs(
        batch.map(({ log: { level, values } }, at) => ({
          side: 'browser',
          level,
          values,
          location: places[at]?.location,
        })),
      );
    });
  }

  async #locate(pending: Promise<BrowserFrame[]>[]): Promise<(Placed | undefined)[]> {
    const stacks = await Promise.all(pending);
    if (!stacks.some(({ length }) => length)) return [];
    return orElse(this.#listener.locate(stacks), []);
  }
}
