/** What a file input or a drop gives. */
export type Dropped = File | FileSystemEntry;

/** Call this in the `drop` listener itself: the browser empties a `DataTransfer` at the first `await`. */
export function takeDropped(transfer: DataTransfer): Dropped[] {
  return [...transfer.items].flatMap((item): Dropped | [] => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? entry : (item.getAsFile() ?? []);
  });
}
