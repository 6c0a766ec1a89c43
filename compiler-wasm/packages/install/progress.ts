import type { Task } from '../../../protocol/reports.ts';
import { withTask } from '../../reporter.ts';

/** A package's imports are found only once it is here. This bridges the gap, so that the user sees one task. */
const LINGER_MS = 150;

interface Burst {
  /** The number of steps under way for each package met so far. */
  steps: Map<string, number>;
  update(task: Partial<Task>): void;
  end(): void;
  timer?: ReturnType<typeof setTimeout>;
}

let burst: Burst | undefined;

function startBurst(): Burst {
  let started!: Burst;
  void withTask(
    'Installing packages',
    (update) => new Promise<void>((end) => (started = { steps: new Map(), update, end })),
  );
  return started;
}

function count(name: string, change: number): void {
  const { steps, update, end, timer } = (burst ??= startBurst());
  clearTimeout(timer);
  steps.set(name, (steps.get(name) ?? 0) + change);
  const waiting = [...steps.keys()].filter((other) => steps.get(other));
  update({ label: `Installing ${waiting[0] ?? name}`, done: steps.size - waiting.length, total: steps.size });
  if (waiting.length) return;
  burst.timer = setTimeout(() => {
    burst = undefined;
    end();
  }, LINGER_MS);
}

/** Shows work on one package as a part of one task. */
export function withProgress<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  count(name, 1);
  return work().finally(() => count(name, -1));
}
