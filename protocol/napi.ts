// What the Rust tools that are built with napi-rs have in common. The engine and the editor's workers both run some.

/**
 * The options of `instantiateNapiModule` that give a module its memory and register its exports.
 * Memory is counted in pages of 64 KiB: from the least that the module accepts, up to 1 GiB.
 */
export const napiLinking = (initialPages: number) => ({
  overwriteImports: (imports: WebAssembly.Imports) => ({
    ...imports,
    env: {
      ...imports.env,
      ...imports.napi,
      ...imports.emnapi,
      memory: new WebAssembly.Memory({ initial: initialPages, maximum: 16_384, shared: true }),
    },
  }),
  beforeInit({ instance }: WebAssembly.WebAssemblyInstantiatedSource) {
    for (const [name, register] of Object.entries(instance.exports))
      if (name.startsWith('__napi_register__')) (register as () => void)();
  },
});

/** A trap or an overflowing stack leaves an instance in a state that cannot be trusted. */
export const isWasmCrash = (error: unknown): boolean =>
  error instanceof WebAssembly.RuntimeError || error instanceof RangeError || (error as Error).name === 'InternalError';
