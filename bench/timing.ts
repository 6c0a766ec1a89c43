import { setTimeout as sleep } from 'node:timers/promises';
import type { Frame } from 'playwright-core';
import { SHOWN_LABEL, type Subject } from './projects.ts';

/** A project that is running, under Orrery or under `astro dev`. */
export interface Running {
  navigate(path: string): Promise<unknown>;
  write(changes: Record<string, string>): Promise<unknown>;
  frame(): Frame | undefined;
  close(): Promise<unknown>;
}

const EDITS = 11;

export async function untilShown(running: Pick<Running, 'frame'>, label: string): Promise<void> {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await sleep(4)) {
    if (
      (await running
        .frame()
        ?.evaluate(SHOWN_LABEL)
        .catch(() => undefined)) === label
    )
      return;
  }
  throw new Error(`The preview never showed "${label}".`);
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Measures the median time of an edit. There is a pause before each, so that work left from the one before has
 * finished.
 */
export async function medianEdit(edit: (index: number) => Promise<unknown>): Promise<number> {
  const times = [];
  for (let index = 0; index < EDITS; index++) {
    await sleep(index ? 400 : 1500);
    times.push(await timed(() => edit(index)));
  }
  return median(times);
}

/** Runs `edits`, and throws if the page has lost its state meanwhile, since that would be a different kind of update. */
export async function keepingState<Result>(
  running: Running,
  { state }: Subject,
  edits: () => Promise<Result>,
): Promise<Result> {
  if (state) await running.frame()!.evaluate(state.change);
  const result = await edits();
  if (state && !(await running.frame()!.evaluate(state.isKept))) throw new Error('The edits did not keep the state.');
  return result;
}

export async function timeStartAndEdit(
  open: (files: Subject['files']) => Promise<Running>,
  subject: Subject,
): Promise<{ start: number; edit: number }> {
  let running!: Running;
  const start = await timed(async () => {
    running = await open(subject.files);
    await running.navigate(subject.path);
    await untilShown(running, 'start');
  });
  const edit = (index: number) =>
    Promise.all([running.write(subject.edit(`edit${index}`)), untilShown(running, `edit${index}`)]);
  return { start, edit: await keepingState(running, subject, () => medianEdit(edit)).finally(running.close) };
}
