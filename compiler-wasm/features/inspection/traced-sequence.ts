import type { MiddlewareHandler } from 'astro';
import { isProjectPath } from '../../core/files/paths.ts';
import type { Compiled, Namespace } from '../../core/graph/module.ts';
import { stackFrames } from '../../core/graph/stack.ts';
import type { Site } from '../../core/site/site.ts';
import { argumentNames } from './argument-names.ts';
import { Trace } from './trace.ts';

export type MiddlewareModule = { sequence(...handlers: MiddlewareHandler[]): MiddlewareHandler };

/** A sequence inside another sequence is not traced as a step. Only its functions are. */
const sequences = new WeakSet<MiddlewareHandler>();

/** Astro's middleware module, with a `sequence` whose functions show in a request's trace. */
export function withTracedSequence(site: Site, module: MiddlewareModule): Namespace {
  function sequence(...handlers: MiddlewareHandler[]): MiddlewareHandler {
    const [frame] = stackFrames(new Error().stack ?? '');
    // A function passed to `defineMiddleware` has no name, so the names are read from the source of this call.
    const written: Promise<(string | undefined)[]> =
      frame && isProjectPath(frame.file)
        ? site.server.cache
            .get(frame.file)
            .then((compiled) => argumentNames(compiled as Compiled, frame))
            .catch(() => [])
        : Promise.resolve([]);
    const watch = (handler: MiddlewareHandler, index: number) => {
      const unnamed = frame?.file.startsWith('virtual:') ? 'onRequest' : `function ${index + 1}`;
      const name = written.then((names) => names[index] ?? (String(handler.name) || unnamed));
      return Trace.watch(handler, name);
    };
    const joined = module.sequence(
      ...handlers.map((handler, index) =>
        typeof handler === 'function' && !sequences.has(handler) ? watch(handler, index) : handler,
      ),
    );
    sequences.add(joined);
    return joined;
  }
  return Object.assign(Object.create(null, { [Symbol.toStringTag]: { value: 'Module' } }), module, { sequence });
}
