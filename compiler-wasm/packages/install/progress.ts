import { inMegabytes } from '../../../protocol/limits.ts';
import type { Task } from '../../../protocol/reports.ts';
import type { Reporter } from '../../core/reporter.ts';

/**
 * A package's imports are known only once it has downloaded. The task stays this long, so that the user sees one task.
 */
const LINGER_MS = 150;

/** Each report crosses two processes and is drawn, which for hundreds of downloads would slow them down. */
const REPORT_EVERY_MS = 100;

const SHOWN_FROM_BYTES = 2 ** 20;

interface Burst {
  /** The number of steps under way for each package met so far. */
  steps: Map<string, number>;
  bytes: number;
  update(task: Partial<Task>): void;
  end(): void;
  timer?: ReturnType<typeof setTimeout>;
}

/** Shows the downloads of many packages as one task. */
export class InstallProgress {
  #reporter: Reporter;
  #burst?: Burst;
  #reporting?: ReturnType<typeof setTimeout>;
  #isBehind = false;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  async track<Bytes extends Uint8Array | undefined>(name: string, download: () => Promise<Bytes>): Promise<Bytes> {
    this.#count(name, 1);
    try {
      const bytes = await download();
      this.#burst!.bytes += bytes?.length ?? 0;
      return bytes;
    } finally {
      this.#count(name, -1);
    }
  }

  #startBurst(): Burst {
    let started!: Burst;
    void this.#reporter.withTask(
      'Installing packages',
      (update) => new Promise<void>((end) => (started = { steps: new Map(), bytes: 0, update, end })),
    );
    return started;
  }

  #report(): void {
    this.#isBehind = !!this.#reporting;
    if (this.#reporting || !this.#burst) return;
    const { steps, bytes, update } = this.#burst;
    const names = [...steps.keys()];
    const waiting = names.filter((name) => steps.get(name));
    const size = bytes < SHOWN_FROM_BYTES ? '' : `, ${inMegabytes(bytes)} so far`;
    update({
      label: `Installing ${waiting[0] ?? names.at(-1)}${size}`,
      done: steps.size - waiting.length,
      total: steps.size,
    });
    this.#reporting = setTimeout(() => {
      this.#reporting = undefined;
      if (this.#isBehind) this.#report();
    }, REPORT_EVERY_MS);
  }

  #count(name: string, change: number): void {
    const { steps, end, timer } = (this.#burst ??= this.#startBurst());
    clearTimeout(timer);
    steps.set(name, (steps.get(name) ?? 0) + change);
    this.#report();
    if ([...steps.values()].some((count) => count > 0)) return;
    this.#burst.timer = setTimeout(() => {
      this.#burst = undefined;
      end();
    }, LINGER_MS);
  }
}
