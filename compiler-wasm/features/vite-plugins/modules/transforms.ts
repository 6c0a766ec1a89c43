import remapping from '@jridgewell/remapping';
import type { SourceMapInput } from '@jridgewell/trace-mapping';
import { traceBack } from '../../../core/graph/stack.ts';
import { placeAt, type Place } from '../../../core/problems/project-error.ts';
import type { LoadContext } from '../../../core/site/feature.ts';
import { passes } from '../filters.ts';
import type { PluginHook } from '../plugin.ts';
import type { Environment } from './environment.ts';
import { pluginContext, type Position } from './plugin-context.ts';

/** What `load` and `transform` may return. */
export type HookResult = string | { code?: unknown; map?: unknown; meta?: object; moduleType?: string };

/** The names of the placeholder plugins whose `transform` the engine does itself, in order. */
const STAGES = ['astro:build', 'vite:css', 'vite:define', 'vite:css-post'] as const;

export type Stage = (typeof STAGES)[number];

/** Runs one module through the `transform` hooks. Each hook is called once, and the engine compiles between stages. */
export class Transforms {
  moduleType: string;
  #environment: Environment;
  #context: LoadContext;
  #waiting: PluginHook[];
  /** The source maps so far, latest first. */
  #maps: SourceMapInput[] = [];

  constructor(environment: Environment, context: LoadContext) {
    this.#environment = environment;
    this.#context = context;
    this.#waiting = [...environment.hooks('transform')];
    this.moduleType = /\.[cm]?([jt]sx?|json|css)$/.exec(context.path)?.[1] ?? 'js';
  }

  /** The combined map from the latest code to the source. */
  get map(): SourceMapInput | undefined {
    if (this.#maps.length < 2) return this.#maps[0];
    try {
      return remapping(this.#maps as Parameters<typeof remapping>[0], () => null) as SourceMapInput;
    } catch {
      // A map with several sources cannot be chained, and a wrong line is better than a failed module.
      return this.#maps.at(-1);
    }
  }

  addMap(map: unknown): void {
    const parsed = typeof map === 'string' && map ? JSON.parse(map) : map;
    if (parsed && typeof parsed === 'object')
      this.#maps.unshift({ version: 3, names: [], ...parsed, sources: parsed.sources ?? [] });
  }

  /** Records the map and metadata that a hook returned, and returns its code. */
  take(result: HookResult | null | undefined): string | undefined {
    if (typeof result === 'string' || !result) return result ?? undefined;
    Object.assign(this.#environment.moduleGraph.ensure(this.#context.id).meta, result.meta);
    this.moduleType = result.moduleType ?? this.moduleType;
    if (result.code === undefined || result.code === null) return undefined;
    if (Object(result.map).mappings !== '') this.addMap(result.map);
    return String(result.code);
  }

  /** Calls the hooks that come before a stage, or all that are left. */
  async upTo(stage: Stage | 'end', code: string): Promise<string> {
    const { id, side, watch, warn } = this.#context;
    const count = stage === 'end' ? Infinity : this.#waiting.findIndex(({ plugin }) => plugin.name === stage);
    for (const { plugin, filter, call } of this.#waiting.splice(0, count)) {
      const { moduleType } = this;
      if (STAGES.includes(plugin.name as Stage) || !passes(filter, { id, code, moduleType })) continue;
      const given = code;
      const self = {
        ...pluginContext(this.#environment, plugin, { watch, warn, placeOf: (at) => this.#placeOf(given, at) }),
        getCombinedSourcemap: () => this.map ?? { version: 3, sources: [id], names: [], mappings: '' },
      };
      code = this.take(await call<HookResult>(self, code, id, { ssr: side === 'server', moduleType })) ?? code;
    }
    return code;
  }

  #placeOf(code: string, position: Position | undefined): Place {
    const file = this.#context.path;
    if (position === undefined) return { file };
    const place =
      typeof position === 'number'
        ? placeAt(file, code, position)
        : { file, line: position.line, column: position.column + 1 };
    return traceBack(this.map, place);
  }
}
