import { expose } from 'comlink';
import { HOST_READY } from '../../protocol/host.ts';
import { parentOrigin } from './addresses.ts';
import { Host } from './host.ts';

const calls = new MessageChannel();
const events = new MessageChannel();

expose(new Host((event) => events.port1.postMessage(event)), calls.port1);

// A page without an origin of its own, such as a local file, cannot be addressed by one.
parent.postMessage(HOST_READY, parentOrigin === 'null' ? '*' : parentOrigin, [calls.port2, events.port2]);
