import type { EngineEvent, EngineEvents } from '../../protocol/engine.ts';
import type { Task } from '../../protocol/reports.ts';
import { ProblemList } from './problems/problem-list.ts';

/** Sends events to the engine's owner: problems, logs, requests and progress. */
export class Reporter {
  /**
   * Problems whose owner's name starts with `site:` are withdrawn when the site is replaced, and those that start with
   * `site:request:` at the next edit.
   */
  readonly problems: ProblemList = new ProblemList(() => this.report('problems', this.problems.all()));
  #send?: (event: EngineEvent) => void;
  #tasks = new Set<Task>();
  #busyTools = 0;

  constructor(send: (event: EngineEvent) => void) {
    this.#send = send;
  }

  report<Type extends keyof EngineEvents>(type: Type, detail: EngineEvents[Type]): void {
    this.#send?.({ type, detail } as EngineEvent);
  }

  /** Shows slow work to the user while it lasts. */
  async withTask<Result>(
    label: string,
    work: (update: (task: Partial<Task>) => void) => Promise<Result>,
  ): Promise<Result> {
    const task: Task = { label };
    const update = (change: Partial<Task>) => {
      Object.assign(task, change);
      this.report('tasks', [...this.#tasks]);
    };
    this.#tasks.add(task);
    update({});
    try {
      return await work(update);
    } finally {
      this.#tasks.delete(task);
      update({});
    }
  }

  /**
   * Marks `work` as the work of a tool, such as a compiler. The owner treats a thread that is busy for a few seconds as
   * an endless loop and stops it, but allows a tool more time.
   */
  async withTool<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    this.#startTool();
    try {
      return await work();
    } finally {
      this.#endTool();
    }
  }

  /** As `withTool`, for a caller that cannot wait. */
  withToolNow<Result>(work: () => Result): Result {
    this.#startTool();
    try {
      return work();
    } finally {
      this.#endTool();
    }
  }

  /** Stops sending events to the owner, including those from work that is still running. */
  close(): void {
    this.#send = undefined;
  }

  #startTool(): void {
    if (this.#busyTools++ === 0) this.report('toolBusy', true);
  }

  #endTool(): void {
    if (--this.#busyTools === 0) this.report('toolBusy', false);
  }
}
