/** Returns what `work` does, or undefined if it throws. This is for a failure that only means "no". */
export function unlessThrown<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
