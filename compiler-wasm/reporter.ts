// The engine's voice: everything that it tells the host frame without being asked.
import type { EngineEvent, EngineEvents } from '../protocol/engine.ts';
import type { Task } from '../protocol/reports.ts';
import { ProblemList } from './problems/problem-list.ts';

let send: (event: EngineEvent) => void = () => {};

export function reportTo(listener: typeof send): void {
  send = listener;
}

export function report<Type extends keyof EngineEvents>(type: Type, detail: EngineEvents[Type]): void {
  send({ type, detail } as EngineEvent);
}

/** Owners that start with `site:` end with the site, and those that start with `site:request:` at the next edit. */
export const problems: ProblemList = new ProblemList(() => report('problems', problems.all()));

const tasks = new Set<Task>();

/** Shows slow work to the user while it lasts. */
export async function withTask<Result>(
  label: string,
  work: (update: (task: Partial<Task>) => void) => Promise<Result>,
): Promise<Result> {
  const task: Task = { label };
  const update = (change: Partial<Task>) => {
    Object.assign(task, change);
    report('tasks', [...tasks]);
  };
  tasks.add(task);
  update({});
  try {
    return await work(update);
  } finally {
    tasks.delete(task);
    update({});
  }
}

let busyTools = 0;

/** For our own tools' work, which may hold the thread for longer than project code is allowed to. */
export async function withTool<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  if (busyTools++ === 0) report('toolBusy', true);
  try {
    return await work();
  } finally {
    if (--busyTools === 0) report('toolBusy', false);
  }
}
