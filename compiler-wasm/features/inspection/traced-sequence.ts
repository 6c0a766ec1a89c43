import type { MiddlewareHandler } from 'astro';
import type { CallExpression, Node } from 'estree';
import { isProjectPath } from '../../core/files/paths.ts';
import type { Compiled, Namespace } from '../../core/graph/module.ts';
import { frameToSource, stackFrames } from '../../core/graph/stack.ts';
import { end, parseModule, start, visit } from '../../core/graph/syntax.ts';
import type { Place } from '../../core/problems/project-error.ts';
import type { Site } from '../../core/site/site.ts';
import { Trace } from './trace.ts';

export type MiddlewareModule = { sequence(...handlers: MiddlewareHandler[]): MiddlewareHandler };

/** A sequence inside another sequence is not traced as a step. Only its functions are. */
const sequences = new WeakSet<MiddlewareHandler>();

function nameOf(node: Node): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'CallExpression') return nameOf(node.callee)?.concat('()');
  if (node.type === 'MemberExpression' && !node.computed)
    return [nameOf(node.object), nameOf(node.property)].filter(Boolean).join('.');
  if (node.type === 'LogicalExpression') return nameOf(node.right);
}

/** Returns the names of a call's arguments as written, up to the first spread. `frame` is the call's stack frame. */
export function argumentNames({ code }: Compiled, frame: Place): (string | undefined)[] {
  const { line = 1, column = 1 } = frameToSource(frame, { code });
  const offset = code.split('\n', line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
  let innermost: CallExpression | undefined;
  visit(parseModule(code), (node) => {
    if (offset < start(node) || offset >= end(node)) return false;
    if (node.type === 'CallExpression') innermost = node;
  });
  const written = innermost?.arguments ?? [];
  const spread = written.findIndex(({ type }) => type === 'SpreadElement');
  return written.slice(0, spread < 0 ? undefined : spread).map(nameOf);
}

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
