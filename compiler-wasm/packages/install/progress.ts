import type { Task } from '../../../protocol/reports.ts';
import type { Reporter } from '../../core/reporter.ts';

/**
 * A package's imports are known only once it has downloaded. The task stays this long, so that the user sees one task.
 */
const LINGER_MS = 150;

interface Burst {
  /** The number of steps under way for each package met so far. */
  steps: Map<string, number>;
  update(task: Partial<Task>): void;
  end(): void;
  timer?: ReturnType<typeof setTimeout>;
}

/** Shows the downloads of many packages as one task. */
export class InstallProgress {
  #reporter: Reporter;
  #burst?: Burst;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
  }

  track<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
    this.#count(name, 1);
    return work().finally(() => this.#count(name, -1));
  }

  #startBurst(): Burst {
    let started!: Burst;
    void this.#reporter.withTask(
      'Installing packages',
      (update) => new Promise<void>((end) => (started = { steps: new Map(), update, end })),
    );
    return started;
  }

  #count(name: string, change: number): void {
    const { steps, update, end, timer } = (this.#burst ??= this.#startBurst());
    clearTimeout(timer);
    steps.set(name, (steps.get(name) ?? 0) + change);
    const waiting = [...steps.keys()].filter((other) => steps.get(other));
    update({ label: `Installing ${waiting[0] ?? name}`, done: steps.size - waiting.length, total: steps.size });
    if (waiting.length) return;
    this.#burst.timer = setTimeout(() => {
      this.#burst = undefined;
      end();
    }, LINGER_MS);
  }
}
