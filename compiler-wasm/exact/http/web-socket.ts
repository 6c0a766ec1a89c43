// Joins a page's WebSocket to a server in this worker. The server speaks the protocol as it would on a real socket.
import { joinBytes } from '../../../protocol/body-port.ts';
import type { SocketMessage, SocketRequest } from '../../../protocol/engine.ts';
import { asBytes, asText } from '../../core/files/file-system.ts';
import { Buffer } from '../../node/buffer.ts';
import { NodeRequest } from '../../node/http-messages.ts';
import streams from '../../node/modules/stream.ts';
import { socketFields, type Ports } from './ports.ts';

const [CONTINUATION, TEXT, BINARY, CLOSE, PING, PONG] = [0, 1, 2, 8, 9, 10];
const FINAL = 0x80;
const MASKED = 0x80;

/** A client must mask its frames, and a mask of zeros changes nothing. */
function clientFrame(opcode: number, payload: Uint8Array): Buffer {
  const isShort = payload.length < 126;
  const head = Buffer.alloc(isShort ? 6 : 14);
  head.set([FINAL | opcode, MASKED | (isShort ? payload.length : 127)]);
  if (!isShort) head.writeUInt32BE(payload.length, 6);
  return Buffer.concat([head, payload]);
}

/** Returns undefined until the whole frame has come. */
function serverFrame(bytes: Buffer) {
  const start = bytes[1] === 127 ? 10 : bytes[1] === 126 ? 4 : 2;
  if (bytes.length < start) return undefined;
  const end = start + (start === 10 ? bytes.readUInt32BE(6) : start === 4 ? bytes.readUInt16BE(2) : bytes[1]);
  if (bytes.length < end) return undefined;
  return { opcode: bytes[0] & 0xf, isFinal: !!(bytes[0] & FINAL), payload: bytes.subarray(start, end), end };
}

/** Resolves when the socket has closed, to whether it was the server that closed it. */
export async function openSocket(
  ports: Ports,
  port: number,
  request: SocketRequest,
  page: MessagePort,
  onOpen: () => void,
) {
  const tell = (message: SocketMessage) => page.postMessage(message);
  const { pathname, search, protocol, origin } = new URL(request.url);
  let [received, isOpen, isClosedByPage] = [Buffer.alloc(0), false, false];
  let message = { opcode: TEXT, pieces: [] as Uint8Array[] };

  function takeHandshake(): void {
    const end = received.indexOf('\r\n\r\n');
    if (end < 0) return;
    const head = asText(received.subarray(0, end));
    received = received.subarray(end + 4);
    isOpen = /^\S+ 101 /.test(head);
    if (!isOpen) return void socket.destroy();
    tell({ type: 'open', protocol: /^sec-websocket-protocol: *(\S+)/im.exec(head)?.[1] ?? '' });
    onOpen();
  }

  function takeFrames(): void {
    for (let frame; (frame = serverFrame(received)); received = received.subarray(frame.end)) {
      const { opcode, payload, isFinal } = frame;
      if (opcode === CLOSE) socket.destroy();
      if (opcode === PING) socket.push(clientFrame(PONG, payload));
      if (opcode >= CLOSE) continue;
      if (opcode !== CONTINUATION) message = { opcode, pieces: [] };
      message.pieces.push(payload);
      if (!isFinal) continue;
      const bytes = joinBytes(message.pieces);
      tell({ type: 'message', data: message.opcode === TEXT ? asText(bytes) : bytes });
    }
  }

  const socket = new streams.Duplex({
    read() {},
    write(chunk: Buffer, _encoding, done) {
      received = Buffer.concat([received, chunk]);
      if (!isOpen) takeHandshake();
      if (isOpen) takeFrames();
      done();
    },
    final: () => void socket.destroy(),
  });
  Object.assign(socket, socketFields(port, protocol));
  page.onmessage = ({ data: sent }: MessageEvent<SocketMessage>) => {
    isClosedByPage = sent.type === 'close';
    if (sent.type !== 'message') socket.destroy();
    else socket.push(clientFrame(typeof sent.data === 'string' ? TEXT : BINARY, asBytes(sent.data)));
  };
  const headers = Object.entries({
    origin,
    connection: 'Upgrade',
    upgrade: 'websocket',
    'sec-websocket-key': Buffer.from(crypto.getRandomValues(new Uint8Array(16))).toString('base64'),
    'sec-websocket-version': '13',
    ...(request.protocols.length && { 'sec-websocket-protocol': request.protocols.join(', ') }),
  });
  const closed = new Promise((resolve) => socket.on('error', () => {}).once('close', resolve));
  const upgrade = new NodeRequest({ url: request.url, method: 'GET', headers }, pathname + search, socket);
  if (!(await ports.serverAt(port)).emit('upgrade', upgrade, socket, Buffer.alloc(0))) socket.destroy();
  await closed;
  tell({ type: 'close' });
  page.close();
  return isOpen && !isClosedByPage;
}
