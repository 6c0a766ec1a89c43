/** Not a generator, which would lock the stream late and could not cancel it before the first read. */
function values(this: ReadableStream, { preventCancel = false } = {}): AsyncIterableIterator<unknown> {
  const reader = this.getReader();
  let isOver = false;
  const release = () => {
    isOver = true;
    reader.releaseLock();
  };
  let last: Promise<unknown> = Promise.resolve();
  const inTurn = <Result>(work: () => Promise<Result>) => (last = last.then(work, work)) as Promise<Result>;
  return {
    next: () =>
      inTurn(async () => {
        if (isOver) return { done: true, value: undefined };
        const result = await reader.read().catch((error) => {
          release();
          throw error;
        });
        if (result.done) release();
        return result as IteratorResult<unknown>;
      }),
    return: (value) =>
      inTurn(async () => {
        const cancelled = !isOver && !preventCancel && reader.cancel(value);
        release();
        await cancelled;
        return { done: true, value };
      }),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** Makes `for await` work on every stream, also on those that the browser creates. */
export function addIteration(): void {
  for (const key of ['values', Symbol.asyncIterator])
    Object.defineProperty(ReadableStream.prototype, key, { value: values, writable: true, configurable: true });
}
