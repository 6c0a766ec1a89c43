/** Reads all the pieces of a stream. If it exceeds `most` bytes, stops reading and resolves to undefined. */
export async function readCapped<Piece extends Uint8Array>(
  stream: ReadableStream<Piece>,
  most: number,
  onPiece?: () => void,
): Promise<Piece[] | undefined> {
  const reader = stream.getReader();
  const pieces: Piece[] = [];
  for (let length = 0; length <= most;) {
    const { done, value } = await reader.read();
    if (done) return pieces;
    pieces.push(value);
    length += value.length;
    onPiece?.();
  }
  reader.cancel().catch(() => {});
}
