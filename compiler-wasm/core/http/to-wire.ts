import { joinBytes, writeToPort } from '../../../protocol/body-port.ts';
import type { WireResponse } from '../../../protocol/engine.ts';
import type { Problem } from '../../../protocol/reports.ts';

/** A body that ends within these limits is sent in one message. Any other body is streamed. */
const GATHER_MS = 40;
/** A page that follows an edit gets longer, so that an error partway down is known before it replaces the last one. */
const EDIT_GATHER_MS = 250;
const GATHER_BYTES = 4 * 1024 * 1024;

const BYTE_SOURCE = new TextEncoder();

/**
 * Converts a response for sending. `onError` is called if the body fails midway, which ends the body. `onDrop` is
 * called if the client stops reading early.
 */
export async function toWire(
  response: Response,
  onError: (error: unknown) => Promise<Problem>,
  onDrop: () => void,
  byEdit = false,
): Promise<WireResponse> {
  const wire: WireResponse = {
    status: response.status,
    statusText: response.statusText,
    headers: [...response.headers],
    body: new Uint8Array(),
  };
  const reader = response.body?.getReader();
  if (!reader) return wire;

  let timer: ReturnType<typeof setTimeout> | undefined;
  const read = async (): Promise<Uint8Array | undefined> => {
    try {
      const { done, value } = await reader.read();
      // Node's server takes strings too.
      return done ? undefined : typeof value === 'string' ? BYTE_SOURCE.encode(value) : new Uint8Array(value);
    } catch (error) {
      // Describing the error may take a download, and the response must not leave without it.
      clearTimeout(timer);
      wire.problem = await onError(error);
    }
  };

  const gatherMs = byEdit ? EDIT_GATHER_MS : GATHER_MS;
  const late = new Promise<'late'>((resolve) => (timer = setTimeout(resolve, gatherMs, 'late')));
  const deadline = performance.now() + gatherMs;
  const pieces: Uint8Array[] = [];
  let waiting: Promise<Uint8Array | undefined> | undefined = read();
  for (let size = 0; waiting;) {
    const piece: Uint8Array | undefined | 'late' = await Promise.race([waiting, late]);
    if (piece === 'late') break;
    if (piece) pieces.push(piece);
    waiting = piece && read();
    // Check the clock too, because the timer cannot fire while the stream always has data ready.
    if ((size += piece?.length ?? 0) > GATHER_BYTES || (pieces.length > 1000 && performance.now() > deadline)) break;
  }
  clearTimeout(timer);
  wire.body = joinBytes(pieces);
  if (waiting) {
    const next = () => {
      const piece = waiting ?? read();
      waiting = undefined;
      return piece;
    };
    wire.rest = writeToPort(next, () => {
      onDrop();
      reader.cancel().catch(() => {});
    });
  }
  return wire;
}
