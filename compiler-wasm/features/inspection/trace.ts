// Traces middleware functions. Their arguments and results are passed on unchanged.
import type { APIContext, MiddlewareHandler, RewritePayload } from 'astro';
import { inspectValue } from '../../../protocol/inspect-value.ts';
import type { MiddlewareStep } from '../../../protocol/reports.ts';

type Name = string | Promise<string>;
type Step = Omit<MiddlewareStep, 'name'> & { name: Name };
type Outcome = { value?: unknown; error?: unknown };

/** One call of a middleware function. */
interface Call {
  context: APIContext;
  entry: Step;
  hasCalledNext?: boolean;
  /** Whether the function's `next` led to another middleware function rather than to the route. */
  hasInner?: boolean;
  /** The outcome of the function's `next`. */
  inner?: Outcome;
}

const MOST_STEPS = 200;
const LOCALS_BUDGET = 200;

const traces = new WeakMap<object, Trace>();

function pathOf(payload: RewritePayload, base: URL): string {
  const address = payload instanceof Request ? payload.url : String(payload);
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  return url ? url.pathname + url.search : address;
}

const statusOf = ({ value }: Outcome = {}) => (value instanceof Response ? value.status : undefined);

const redirectOf = ({ value }: Outcome = {}) =>
  value instanceof Response && value.status >= 300 && value.status < 400 ? value.headers.get('location') : null;

/** Returns what a function did itself, by comparing its outcome with the outcome of its `next`. */
function actionOf(outcome: Outcome, inner?: Outcome): MiddlewareStep['action'] {
  if ('error' in outcome) {
    const isPassedOn = inner && 'error' in inner && inner.error === outcome.error;
    return isPassedOn ? undefined : { kind: 'throw', target: inspectValue(outcome.error, { budget: 0 }).text };
  }
  const target = redirectOf(outcome);
  if (target && target !== redirectOf(inner)) return { kind: 'redirect', target };
}

/**
 * Calls `work` and returns its result unwrapped. `listener` gets the outcome before any code that awaits the result.
 */
function observe<Result>(work: () => Result, listener: (outcome: Outcome) => void): Result {
  let result: Result;
  try {
    result = work();
  } catch (error) {
    listener({ error });
    throw error;
  }
  if (result instanceof Promise)
    result.then(
      (value) => listener({ value }),
      (error) => listener({ error }),
    );
  else listener({ value: result });
  return result;
}

/** The steps that one request takes through the middleware. */
export class Trace {
  #locals: object;
  #steps: Step[] = [];
  #open: Call[] = [];

  /** Astro passes the same `locals` to all code that a request runs, so that object identifies the request. */
  constructor(locals: object) {
    this.#locals = locals;
    traces.set(locals, this);
  }

  static watch(handler: MiddlewareHandler, name: Name): MiddlewareHandler {
    return (context, next) => {
      const trace = traces.get(context?.locals);
      return trace ? trace.#run(handler, name, context, next) : handler(context, next);
    };
  }

  steps(): Promise<MiddlewareStep[]> {
    return Promise.all(this.#steps.map(async (step) => ({ ...step, name: await step.name })));
  }

  #run(handler: MiddlewareHandler, name: Name, ...[context, next]: Parameters<MiddlewareHandler>) {
    const depth = this.#open.length;
    if (depth) this.#enterFrom(this.#open[depth - 1], context);
    const call: Call = { context, entry: this.#add({ name, direction: 'in', depth }) };
    this.#open.push(call);

    const watchedNext = (payload?: RewritePayload) => {
      call.hasCalledNext = true;
      call.entry.locals = this.#describeLocals();
      if (payload) call.entry.action = { kind: 'rewrite', target: pathOf(payload, context.url) };
      return observe(
        () => next(payload),
        (outcome) => {
          call.inner = outcome;
          if (!call.hasInner) this.#addRoute(depth + 1, { status: statusOf(outcome), action: actionOf(outcome) });
        },
      );
    };
    return observe(
      () => handler(context, watchedNext),
      (outcome) => {
        this.#open = this.#open.filter((open) => open !== call);
        const status = statusOf(outcome);
        const hasAnswered = status && !call.hasCalledNext && !call.hasInner;
        const action = call.entry.action && !call.hasCalledNext ? undefined : actionOf(outcome, call.inner);
        const locals = this.#describeLocals();
        this.#add({
          name,
          direction: 'out',
          depth,
          locals,
          status,
          action: action ?? (hasAnswered ? { kind: 'answer' } : undefined),
        });
      },
    );
  }

  /** `rewrite()` runs the middleware again, with a new context, inside whatever called it. */
  #enterFrom(outer: Call, context: APIContext): void {
    outer.hasInner = true;
    if (outer.hasCalledNext && outer.context === context) return;
    const action = { kind: 'rewrite', target: pathOf(context.url, context.url) } as const;
    if (outer.hasCalledNext && !outer.inner) this.#addRoute(outer.entry.depth + 1, { action });
    // With the same context, the function is calling a sequence of its own.
    else if (outer.context !== context) Object.assign(outer.entry, { action, locals: this.#describeLocals() });
  }

  #addRoute(depth: number, result: Pick<Step, 'status' | 'action'>): void {
    this.#add({ name: 'the route', direction: 'route', depth, ...result });
  }

  #add(step: Step): Step {
    if (this.#steps.length < MOST_STEPS) this.#steps.push(step);
    return step;
  }

  #describeLocals() {
    return inspectValue(this.#locals, { budget: LOCALS_BUDGET });
  }
}
