// What the engine's build makes of these imports: see build/engine/.

declare module '*.wasm' {
  /** The file's path, to give to `Assets.compileWasm`. */
  const path: string;
  export default path;
}

declare module '*.ttf' {
  /** The file's path, to give to `Assets`. */
  const path: string;
  export default path;
}

declare module '*?carried' {
  const file: import('./site/feature.ts').CarriedFile;
  export default file;
}

declare module '*?bundled' {
  const file: import('./site/feature.ts').CarriedFile;
  export default file;
}

declare module '*?text' {
  const text: string;
  export default text;
}

declare module 'orrery:lent-packages' {
  /** Modules of the engine's bundle, by specifier, each with the version of its package. */
  const modules: Record<string, { version?: string; load(): Promise<object> }>;
  export default modules;
}

declare module 'orrery:default-config' {
  /** Makes what the bundled release's validation makes of an empty config. */
  export default function defaultConfig(): import('astro').AstroConfig;
}

declare module '*?folder' {
  /** Every module below the folder, keyed by its path relative to the folder. */
  const modules: Record<string, object>;
  export default modules;
}

declare module '@napi-rs/wasm-runtime';
declare module 'prismjs/components.js';
