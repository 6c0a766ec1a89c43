// The module that every module with `import.meta.hot` imports. In a worker or a nested frame, it gets no updates.
import { HOT_CLIENT, HOT_SEND } from '../../../../protocol/hot.ts';
import { PageClient } from './client.ts';

const client = new PageClient({
  load: (url) => import(url),
  send: (message) => Reflect.get(globalThis, HOT_SEND)?.(message),
  reportError: (error) => reportError(error),
});

// eslint-disable-next-line no-restricted-syntax -- These are the page's globals, where the host frame finds the client.
Object.defineProperty(globalThis, HOT_CLIENT, { value: client, configurable: true });

client.send({ event: 'vite:client:connect' });
// Vite's socket opens after the page's first modules have run, so they have had time to listen for it.
setTimeout(() => client.receive({ event: 'vite:ws:connect', data: {} }));

export const createHotContext = (path: string) => client.createContext(path);
