import type { ModuleRecord } from './module-record.ts';

function linkStarExports(record: ModuleRecord, from = record, seen = new Set([record])): void {
  for (const source of from.starExports) {
    if (seen.has(source)) continue;
    seen.add(source);
    for (const name of Object.keys(source.namespace)) {
      if (name !== 'default' && !(name in record.namespace)) record.defineExport(name, () => source.namespace[name]);
    }
    linkStarExports(record, source, seen);
  }
}

function fail(record: ModuleRecord, error: unknown): never {
  record.state = 'failed';
  record.error = error;
  throw error;
}

function runBody(record: ModuleRecord): Promise<unknown> | undefined {
  // Link again, because a CommonJS module's export names are known only once it has run.
  linkStarExports(record);
  const step = record.body?.next();
  record.body = undefined;
  return step instanceof Promise ? step : undefined;
}

/**
 * Runs a loaded module after its imports, in the order that the language sets: depth first, synchronously, and waiting
 * only for a top-level `await`. An import that is being evaluated further up the stack is a cycle, and is not waited
 * for.
 */
export function evaluate(record: ModuleRecord): Promise<void> | undefined {
  if (record.state === 'failed') throw record.error;
  if (record.state !== 'loaded') return record.pending;
  record.state = 'evaluating';
  try {
    linkStarExports(record);
    const waiting = record.imports.map(evaluate).filter((pending) => !!pending);
    const running = waiting.length ? Promise.all(waiting).then(() => runBody(record)) : runBody(record);
    if (!running) record.state = 'evaluated';
    record.pending = running?.then(
      () => {
        record.state = 'evaluated';
        record.pending = undefined;
      },
      (error) => fail(record, error),
    );
    return record.pending;
  } catch (error) {
    fail(record, error);
  }
}
