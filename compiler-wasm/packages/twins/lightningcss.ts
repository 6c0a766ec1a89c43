// `lightningcss`, backed by its WebAssembly build. Its calls are synchronous, so the build is downloaded on import.
import initialize, * as lightningcss from 'lightningcss-wasm';
import wasmPath from 'lightningcss-wasm/lightningcss_node.wasm';
import { Buffer } from '../../node/buffer.ts';
import { fullPath, loadOnce, type Services } from './services.ts';

type BundleOptions = Parameters<typeof lightningcss.bundleAsync>[0];

/** The native build gives Buffers, which callers turn into text with `toString()`. */
function withBuffers<Result extends { code: Uint8Array; map?: Uint8Array | void }>(result: Result): Result {
  return { ...result, code: Buffer.from(result.code), ...(result.map && { map: Buffer.from(result.map) }) };
}

export async function createTwin(services: Services): Promise<object> {
  // `initialize` also accepts a promise of a compiled module, though its types do not say so.
  await loadOnce(services, 'Lightning CSS', () => initialize(services.assets.compileWasm(wasmPath) as never));

  function read(path: string): string {
    const text = services.files.text(fullPath(path));
    if (text === undefined) throw new Error(`No such file or directory: ${path}`);
    return text;
  }
  const withFiles = (options: BundleOptions) => ({ ...options, resolver: { read, ...options.resolver } });

  // The single instance is suspended while it waits for a resolver, so bundles must run one at a time.
  let lastBundle: Promise<unknown> = Promise.resolve();
  function bundleAsync(options: BundleOptions) {
    const result = lastBundle.then(() => lightningcss.bundleAsync(withFiles(options))).then(withBuffers);
    lastBundle = result.catch(() => {});
    return result;
  }

  return {
    transform: (options: Parameters<typeof lightningcss.transform>[0]) => withBuffers(lightningcss.transform(options)),
    transformStyleAttribute: (options: lightningcss.TransformAttributeOptions) =>
      withBuffers(lightningcss.transformStyleAttribute(options)),
    bundle: (options: BundleOptions) => withBuffers(lightningcss.bundle(withFiles(options))),
    bundleAsync,
    browserslistToTargets: lightningcss.browserslistToTargets,
    composeVisitors: lightningcss.composeVisitors,
    Features: lightningcss.Features,
  };
}
