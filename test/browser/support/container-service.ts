// Stands in for the frame that `@webcontainer/api` loads from StackBlitz. It answers the package's calls, records them,
// and runs nothing.
import fs from 'node:fs';

// The package carries an older Comlink, whose messages differ from today's.
const comlink = fs.readFileSync(new URL('vendor/index.js', import.meta.resolve('@webcontainer/api')), 'base64');

function service({ Comlink: { proxy, expose } }) {
  const state = (window.state = { calls: [], listeners: {}, processes: [] });
  const recorded = (name) => (path, content) =>
    void state.calls.push([name, path, ...(typeof content === 'string' ? [content] : [])].join(' '));
  const container = {
    fs: () => proxy({ rm: recorded('rm'), mkdir: recorded('mkdir'), writeFile: recorded('write') }),
    previewScript: () => '',
    runtimeInfo: () => ({}),
    on: (event, listener) => ((state.listeners[event] = listener), proxy(() => {})),
    loadFiles: (bytes) => void (state.mounted = JSON.parse(new TextDecoder().decode(bytes))),
    run({ command, args }, _stdout, _stderr, output) {
      const { promise, resolve } = Promise.withResolvers();
      const print = (text) => output(new TextEncoder().encode(text));
      state.processes.push({ line: [command, ...args].join(' '), print, exit: resolve });
      return proxy({ onExit: promise, kill: () => (state.calls.push('kill'), resolve(143)) });
    },
  };
  const { port1, port2 } = new MessageChannel();
  expose({ build: () => proxy(container) }, port1);
  parent.postMessage({ type: 'init' }, '*', [port2]);
}

/** What a cross-origin isolated page needs of a frame. */
export const frameWith = (body) => ({
  contentType: 'text/html',
  headers: { 'cross-origin-embedder-policy': 'require-corp', 'cross-origin-resource-policy': 'cross-origin' },
  body,
});

export const containerService = frameWith(
  `<script>import('data:text/javascript;base64,${comlink}').then(${service})</script>`,
);
