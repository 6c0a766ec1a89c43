type Name = string | symbol;
type Subscriber = (message: unknown, name: Name) => void;
type Work = (...args: unknown[]) => unknown;
type Trace = { result?: unknown; error?: unknown };

interface Store {
  run(value: unknown, work: () => unknown): unknown;
}

class Channel {
  readonly name: Name;
  #subscribers: Subscriber[] = [];
  #stores = new Map<Store, (message: unknown) => unknown>();

  constructor(name: Name) {
    this.name = name;
  }

  get hasSubscribers(): boolean {
    return this.#subscribers.length + this.#stores.size > 0;
  }

  subscribe(subscriber: Subscriber): void {
    this.#subscribers = [...this.#subscribers, subscriber];
  }

  unsubscribe(subscriber: Subscriber): boolean {
    const at = this.#subscribers.indexOf(subscriber);
    this.#subscribers = this.#subscribers.filter((_, index) => index !== at);
    return at >= 0;
  }

  publish(message: unknown): void {
    for (const subscriber of this.#subscribers) {
      try {
        subscriber(message, this.name);
      } catch (error) {
        // A subscriber's fault is reported as uncaught, and does not reach the publisher.
        void Promise.reject(error);
      }
    }
  }

  bindStore(store: Store, transform = (message: unknown) => message): void {
    this.#stores.set(store, transform);
  }

  unbindStore(store: Store): boolean {
    return this.#stores.delete(store);
  }

  runStores(message: unknown, work: Work, self?: unknown, ...args: unknown[]): unknown {
    const run = () => (this.publish(message), work.apply(self, args));
    return [...this.#stores].reduce(
      (inner, [store, transform]) =>
        () =>
          store.run(transform(message), inner),
      run,
    )();
  }
}

const channels = new Map<Name, Channel>();

function channel(name: Name): Channel {
  if (!channels.has(name)) channels.set(name, new Channel(name));
  return channels.get(name)!;
}

const STAGES = ['start', 'end', 'asyncStart', 'asyncEnd', 'error'] as const;

type Stages<Value> = Record<(typeof STAGES)[number], Value>;

function tracingChannel(given: string | Stages<Channel>) {
  const own = STAGES.map((stage) => [
    stage,
    typeof given === 'string' ? channel(`tracing:${given}:${stage}`) : given[stage],
  ]);
  const stages = Object.fromEntries(own) as Stages<Channel>;

  function trace(context: Trace, work: () => unknown): unknown {
    return stages.start.runStores(context, () => {
      try {
        return work();
      } catch (error) {
        stages.error.publish(Object.assign(context, { error }));
        throw error;
      } finally {
        stages.end.publish(context);
      }
    });
  }

  function settle(context: Trace, outcome: Trace, work: () => unknown): unknown {
    Object.assign(context, outcome);
    if ('error' in outcome) stages.error.publish(context);
    try {
      return stages.asyncStart.runStores(context, work);
    } finally {
      stages.asyncEnd.publish(context);
    }
  }

  return {
    ...stages,
    get hasSubscribers() {
      return STAGES.some((stage) => stages[stage].hasSubscribers);
    },
    subscribe: (all: Partial<Stages<Subscriber>>) =>
      STAGES.forEach((stage) => all[stage] && stages[stage].subscribe(all[stage])),
    unsubscribe: (all: Partial<Stages<Subscriber>>) =>
      STAGES.map((stage) => !all[stage] || stages[stage].unsubscribe(all[stage])).every(Boolean),
    traceSync: (work: Work, context: Trace = {}, self?: unknown, ...args: unknown[]) =>
      trace(context, () => (context.result = work.apply(self, args))),
    tracePromise: (work: Work, context: Trace = {}, self?: unknown, ...args: unknown[]) =>
      trace(context, () =>
        Promise.resolve(work.apply(self, args)).then(
          (result) => settle(context, { result }, () => result),
          (error) => settle(context, { error }, () => Promise.reject(error)),
        ),
      ),
    traceCallback(work: Work, position = -1, context: Trace = {}, self?: unknown, ...args: unknown[]) {
      const done = args.at(position) as Work;
      args.splice(position, 1, (error: unknown, ...results: unknown[]) =>
        settle(context, error ? { error } : { result: results[0] }, () => done(error, ...results)),
      );
      return trace(context, () => work.apply(self, args));
    },
  };
}

export default {
  Channel,
  channel,
  tracingChannel,
  hasSubscribers: (name: Name) => channel(name).hasSubscribers,
  subscribe: (name: Name, subscriber: Subscriber) => channel(name).subscribe(subscriber),
  unsubscribe: (name: Name, subscriber: Subscriber) => channel(name).unsubscribe(subscriber),
};
