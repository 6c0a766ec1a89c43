// One thread of an addon.
import { MessageHandler } from '@napi-rs/wasm-runtime';
import { MessageHandler as Version1Handler } from 'emnapi-core-1';
import type { Change } from '../../exact/threads/log-reader.ts';
import { instantiate, type ThreadMessage, type ThreadSetup } from '../../exact/threads/napi.ts';

const send = (message: ThreadMessage) => postMessage(message);

function change(change: Change): void {
  const answer = new Int32Array(new SharedArrayBuffer(64));
  send({ type: 'change', change, answer });
  Atomics.wait(answer, 0, 0);
  if (answer[1]) throw { code: String.fromCharCode(...answer.slice(1).filter(Boolean)) };
}

const print = (text: string, isError: boolean) => send({ type: 'print', text, isError });

onmessage = ({ data: { setup } }: MessageEvent<{ setup: ThreadSetup }>) => {
  const handler = new (setup.emnapi === 1 ? Version1Handler : MessageHandler)({
    onLoad: ({ wasmModule, wasmMemory }: { wasmModule: WebAssembly.Module; wasmMemory: WebAssembly.Memory }) =>
      instantiate({ ...setup, module: wasmModule, memory: wasmMemory, change, print }, { childThread: true }),
  });
  onmessage = (event) => handler.handle(event);
};

send({ type: 'ready' });
