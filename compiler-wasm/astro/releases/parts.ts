// Fills the tables of `../parts/` from a downloaded release.
import { lex } from '../../core/graph/lexed-module.ts';
import assets from '../parts/assets.ts?text';
import build from '../parts/build.ts?text';
import content from '../parts/content.ts?text';
import csp from '../parts/csp.ts?text';
import fonts from '../parts/fonts.ts?text';
import html from '../parts/html.ts?text';
import images from '../parts/images.ts?text';
import markdown from '../parts/markdown.ts?text';
import server from '../parts/server.ts?text';
import sessions from '../parts/sessions.ts?text';
import { adaptersFor } from './adapters.ts';
import { PIPELINE_MODULES, pipelineAdapters } from './pipeline.ts';
import type { ReleaseFiles } from './release-files.ts';

const TABLES: Record<string, string> = { assets, build, content, csp, fonts, html, images, markdown, server, sessions };

/** Returns a function that resolves to a part's exports, and rejects if the release lacks one of them. */
export function partLoader(release: ReleaseFiles): (part: string) => Promise<object> {
  const adapters = { ...adaptersFor(release), ...pipelineAdapters(release) };
  return async (part) => {
    const listed = lex(TABLES[part], part).exports.filter((entry) => entry.type === 'reexport');
    await release.prepare([...listed.map(({ from }) => from), ...(part === 'server' ? PIPELINE_MODULES : [])]);
    return Object.fromEntries(listed.map(({ name, from }) => [name, adapters[name]?.() ?? release.get(from, name)]));
  };
}
