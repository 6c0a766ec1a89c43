// What all the plugins do with a group of fences: read it, store its page, and render it.
import path from 'node:path';
import { packagedDeployment } from '../headless/installation.ts';
import type { Locate, Place } from '../headless/outcome.ts';
import { configuredRegistry } from '../headless/registry.ts';
import { pageStore, type StorePage } from '../headless/stored/page-store.ts';
import { warn } from '../headless/text.ts';
import type { Project } from '../project/project.ts';
import { pageKey } from '../project/stored/format.ts';
import { element, embedNode, scriptNode, type ElementNode } from './embed-nodes.ts';
import { FenceError, filesOf, readEmbed, type Embed, type Fence } from './find-embeds.ts';
import type { OrreryMarkdownOptions } from './options.ts';
import { readEmbeds, type MarkdownEmbed } from './read-embeds.ts';

/** What the Astro integration adds to an author's options. */
export interface EmbedSettings extends OrreryMarkdownOptions {
  /** Sees each embed before it is rendered, and may change it. `source` is the file that holds it. */
  onEmbed?(embed: Embed, source: string): void;
  /** Renders a mistake into the page. Without it, a wrong option throws, and code that fails only warns. */
  showFault?(message: string, place: Place): ElementNode[];
}

/** Where an embed is written, and where its files' lines are. */
export interface Whereabouts {
  place: Place;
  locate?: Locate;
}

type Rendered = ElementNode[] | Promise<ElementNode[]>;

const projectOf = ({ files, options }: Pick<MarkdownEmbed, 'files' | 'options'>): Project => ({
  files,
  path: options.path,
  strict: 'strict' in options,
  astro: options.astro,
});

/** Astro removes the frontmatter before a plugin runs, so a fence's true line is found by reading the file again. */
function readAgain(source: string): ReturnType<typeof readEmbeds> {
  try {
    return readEmbeds(source);
  } catch {
    // The Markdown did not come from a file.
    return [];
  }
}

export class EmbedMaker {
  readonly #settings: EmbedSettings;
  #store?: StorePage;

  constructor(settings: EmbedSettings) {
    this.#settings = settings;
  }

  /** Returns a function that renders the groups of fences of one document. The script tag follows the first only. */
  forDocument(source: string): (fences: Fence[]) => Rendered {
    const scripts = this.scripts();
    return (fences) => {
      let embed: Embed;
      try {
        embed = readEmbed(fences, source);
      } catch (error) {
        return this.#misread(error, fences, source);
      }
      return this.render(embed, source, scripts.splice(0), (project) => {
        const embeds = readAgain(source).filter((found) => 'files' in found);
        const found = embeds.find((found) => pageKey(projectOf(found)) === pageKey(project));
        return found ?? { place: { file: source, line: fences[0].position?.start.line } };
      });
    };
  }

  scripts(): ElementNode[] {
    return this.#settings.site ? [scriptNode(this.#settings.site)] : [];
  }

  /** The result is a promise only if a page is stored. `find` is called only for a mistake. */
  render(embed: Embed, source: string, scripts: ElementNode[], find: (project: Project) => Whereabouts): Rendered {
    const settings = this.#settings;
    settings.onEmbed?.(embed, source);
    const { layout, engine } = embed.options;
    // Node runs the fast engine only, and its page could differ from the exact one's.
    const isStored =
      settings.storePages && embed.switches.storePages !== false && layout !== 'code' && engine !== 'exact';
    if (!isStored) return [embedNode(embed, settings), ...scripts];

    this.#store ??= pageStore({
      deployment: packagedDeployment(),
      registry: settings.registry ?? configuredRegistry(),
      cache: path.resolve(settings.cacheDir ?? 'node_modules/.cache', 'orrery-pages'),
    });
    const project = projectOf({ files: filesOf(embed), options: embed.options });
    return this.#store(project).then((stored) => {
      const nodes = [embedNode(embed, settings, stored.page), ...scripts];
      if (stored.page) return nodes;
      const found = find(project);
      const place = (stored.location && found.locate?.(stored.location)) ?? found.place;
      warn(`${place.file}${place.line ? `:${place.line}` : ''}: The embed's first page is not stored. ${stored.cause}`);
      return [...nodes, ...((stored.isBroken && settings.showFault?.(stored.cause, place)) || [])];
    });
  }

  #misread(error: unknown, fences: Fence[], source: string): ElementNode[] {
    if (!(error instanceof FenceError)) throw error;
    const outcome = readAgain(source).find((found) => 'message' in found && found.message.includes(error.fault));
    const place = {
      file: source,
      line: outcome && 'line' in outcome ? outcome.line : error.fence.position?.start.line,
    };
    const shown = this.#settings.showFault?.(`In this code fence, ${error.fault}.`, place);
    // Astro and Vite print the lines around an error's `loc`.
    if (!shown) throw Object.assign(error, { loc: { ...place, column: 1 } });
    warn(error.message);
    return [...fences.map(({ value }) => element('pre', {}, value)), ...shown];
  }
}

/** Hands on the results, and is asynchronous only if one of them is. So `processSync` works where no page is stored. */
export function whenRendered(results: Rendered[], use: (nodes: ElementNode[][]) => void): void | Promise<void> {
  return results.every((result) => Array.isArray(result)) ? use(results) : Promise.all(results).then(use);
}
