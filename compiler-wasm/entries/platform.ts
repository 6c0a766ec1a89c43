/** What differs between a browser's worker and a thread of Node. The engine's bundle is the same for both. */
export interface Platform {
  /**
   * The port for the owner's calls and the engine's events. Sharing a port makes a call's events arrive before its
   * result.
   */
  port: MessagePort;
  /** Reaches the network. */
  network: typeof fetch;
  /** Reads a file of the deployment. */
  fetchAsset(url: URL): Promise<Response>;
  /** Reads a file of the deployment synchronously, blocking the thread. */
  readAssetNow(url: URL): Uint8Array;
  /** Astro's compiler, which the owner compiles while the engine loads. It is `null` if the owner could not. */
  compiler: Promise<WebAssembly.Module | null>;
  /** Listens for errors and rejections that nothing has caught. */
  onUncaught(listener: (error: unknown, isRejection?: boolean) => void): void;
  /** The files that the thread has downloaded. */
  loadedUrls(): string[];
}
