// Starts the engine's worker. This is kept apart from the code that talks to the worker, so that the first worker can
// start before the rest of the host frame has loaded.
import type { EngineBoot, EngineFiles } from '../../protocol/engine.ts';
import { localDeployment } from './addresses.ts';

/** Set by the build. */
declare const ENGINE_FILES: EngineFiles;

export interface Launched {
  worker: Worker;
  port: MessagePort;
  /** Resolves to the reason if the engine does not load. */
  failure: Promise<string>;
}

const assetUrl = (deploymentUrl: string, file: string) => `${deploymentUrl}__orrery/assets/${file}`;

function start(deploymentUrl: string, isExact = false): Launched {
  const worker = new Worker(assetUrl(localDeployment.href, ENGINE_FILES.boot), {
    type: 'module',
    name: 'orrery-engine',
  });
  const { port1, port2 } = new MessageChannel();
  const entry = isExact ? ENGINE_FILES.exact : ENGINE_FILES.engine;
  const urls = [...new Set([deploymentUrl, localDeployment.href])].map((root) => assetUrl(root, entry));
  worker.postMessage({ urls, port: port2 } satisfies EngineBoot, [port2]);
  // This thread is idle while the worker loads the engine, so it compiles Astro's compiler meanwhile. If that fails,
  // the worker tries for itself and reports the reason.
  if (!isExact)
    void WebAssembly.compileStreaming(fetch(assetUrl(deploymentUrl, ENGINE_FILES.compiler)))
      .then((compiler) => worker.postMessage(compiler))
      .catch(() => worker.postMessage(null));
  const failure = new Promise<string>((resolve) => {
    worker.onmessage = ({ data }) => resolve(String(data));
    worker.onerror = () => resolve('its script did not arrive.');
  });
  return { worker, port: port1, failure };
}

let ahead: Launched | undefined;
let isFirst = true;

export function launchAhead(deploymentUrl: string): void {
  if (isFirst) ahead = start(deploymentUrl);
}

export function launch(deploymentUrl: string, isExact: boolean): Launched {
  if (isExact) return start(deploymentUrl, true);
  const launched = ahead ?? start(deploymentUrl);
  ahead = undefined;
  isFirst = false;
  return launched;
}
