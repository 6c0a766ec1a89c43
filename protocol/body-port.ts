// Streams a body between contexts. The reader requests each piece, so a slow reader slows the writer down.
import type { WireResponse } from './engine.ts';

type Piece = Uint8Array | 'end';
type Demand = 'more' | 'cancel';

export function writeToPort(next: () => Promise<Uint8Array | undefined>, cancel: () => void): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = async ({ data }: MessageEvent<Demand>) => {
    if (data === 'cancel') cancel();
    const piece = data === 'more' && (await next());
    port1.postMessage((piece || 'end') satisfies Piece);
    if (!piece) port1.close();
  };
  return port2;
}

/** `onEnd` is called when the rest has been read or cancelled. */
export function bodyStream(
  { body, rest }: Pick<WireResponse, 'body' | 'rest'>,
  onEnd?: () => void,
): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      if (body.length) controller.enqueue(body);
      if (!rest) controller.close();
    },
    async pull(controller) {
      const piece = await new Promise<Piece>((resolve) => {
        rest!.onmessage = ({ data }) => resolve(data);
        rest!.postMessage('more' satisfies Demand);
      });
      if (piece !== 'end') return controller.enqueue(piece);
      rest!.close();
      onEnd?.();
      controller.close();
    },
    cancel() {
      discardBody({ rest });
      onEnd?.();
    },
  });
}

export function discardBody({ rest }: Pick<WireResponse, 'rest'>): void {
  rest?.postMessage('cancel' satisfies Demand);
  rest?.close();
}

export function joinBytes(pieces: Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}

/** Reads a body to its end, or until a limit is passed. `cutBy` then names that limit. */
export async function gatherBody(
  response: WireResponse,
  milliseconds: number,
  bytes: number,
): Promise<{ body: Uint8Array; cutBy?: 'time' | 'size' }> {
  if (!response.rest) return { body: response.body };
  const reader = bodyStream(response).getReader();
  const pieces: Uint8Array[] = [];
  let cutBy: 'time' | 'size' | undefined;
  const cut = (reason: typeof cutBy) => {
    cutBy = reason;
    void reader.cancel();
  };
  const timer = setTimeout(() => cut('time'), milliseconds);
  for (let size = 0, piece; !(piece = await reader.read()).done; pieces.push(piece.value)) {
    if ((size += piece.value.length) > bytes) cut('size');
  }
  clearTimeout(timer);
  return { body: joinBytes(pieces), cutBy };
}

const BODILESS_STATUSES = [101, 204, 205, 304];

/** `onEnd` is called when no more of the body is to come. */
export function toResponse(wire: WireResponse, onEnd: () => void): Response {
  const hasBody = !BODILESS_STATUSES.includes(wire.status);
  const stream = hasBody && wire.rest && bodyStream(wire, onEnd);
  if (!stream) onEnd();
  const body = hasBody ? stream || (wire.body as BodyInit) : null;
  return new Response(body, { status: wire.status, statusText: wire.statusText, headers: wire.headers });
}
