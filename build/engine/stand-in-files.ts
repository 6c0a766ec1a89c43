import type { StandInRule } from '../stand-ins.ts';

/** A stand-in that needs the running engine's files or tools. */
export const threadStandIn = (name: string): StandInRule['use'] => ({
  file: `compiler-wasm/entries/stand-ins/${name}.ts`,
});

/** A stand-in for a part of Astro that needs nothing from the running engine. */
export const astroStandIn = (name: string): StandInRule['use'] => ({
  file: `compiler-wasm/astro/stand-ins/${name}.ts`,
});
