/** Rejects when the signal aborts, so that it can be raced against work that knows nothing of signals. */
export const whenAborted = (signal: AbortSignal): Promise<never> =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason), { once: true }));
