import { joinBytes } from './body-port.ts';

/** Reads a stream to its end. If it exceeds `most` bytes, stops reading and resolves to undefined. */
export async function readCapped(
  stream: ReadableStream<Uint8Array>,
  most: number,
  onPiece?: () => void,
): Promise<Uint8Array | undefined> {
  const reader = stream.getReader();
  const pieces: Uint8Array[] = [];
  for (let length = 0; length <= most;) {
    const { done, value } = await reader.read();
    if (done) return joinBytes(pieces);
    pieces.push(value);
    length += value.length;
    onPiece?.();
  }
  reader.cancel().catch(() => {});
}
