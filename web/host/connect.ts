import { expose } from 'comlink';
import { HOST_READY } from '../../protocol/host.ts';
import type { Problem } from '../../protocol/reports.ts';
import { parentOrigin, wantsIsolation } from './addresses.ts';
import { Host } from './host.ts';

function connect(refusal?: Problem): void {
  // Events go on the port that Comlink uses, so that what a call reported arrives before its result.
  const { port1, port2 } = new MessageChannel();
  // Comlink would follow any path of properties, such as `constructor.constructor`, and so run any page's code here.
  port1.addEventListener('message', (event) => {
    if (event.data?.type !== 'APPLY' || event.data.path?.length !== 1) event.stopImmediatePropagation();
  });
  expose(new Host((event) => port1.postMessage(event), refusal), port1);
  // A page without an origin of its own, such as a local file, cannot be addressed by one.
  parent.postMessage(HOST_READY, parentOrigin === 'null' ? '*' : parentOrigin, [port2]);
}

if (wantsIsolation) void import('./isolate.ts').then(({ isolate }) => isolate()).then(connect);
else connect();
