// What the engine's build makes of these imports: see build/engine/.

declare module '*.wasm' {
  /** For `tools/assets.ts`. */
  const path: string;
  export default path;
}

declare module '*?hosted' {
  const file: import('./site/feature.ts').HostedFile;
  export default file;
}

declare module '*?bundled' {
  const file: import('./site/feature.ts').HostedFile;
  export default file;
}

declare module '@napi-rs/wasm-runtime';
declare module 'prismjs/components.js';
