import type { NodeProject } from '../../compiler-wasm/entries/node/open-project.ts';
import { limits } from '../../protocol/limits.ts';
import { CookieJar } from '../../project/http/cookie-jar.ts';
import { failed, passed, problemText, skipped, type Outcome } from '../../headless/outcome.ts';
import { readEmbeds, type MarkdownEmbed } from '../../markdown-plugin/read-embeds.ts';
import type { RunProject } from '../../headless/run-project.ts';

/** Fetches a page as the preview does: it follows redirects within the project, and keeps cookies along the way. */
async function fetchPage(project: NodeProject, start: string) {
  const jar = new CookieJar();
  let url = new URL(project.origin + start);
  for (let hops = 0; hops < limits.redirects; hops++) {
    const path = url.pathname + url.search;
    const cookie = jar.forRequest(url.href);
    const response = await project.request(path, { headers: { accept: 'text/html', ...(cookie && { cookie }) } });
    jar.setFromResponse(url.href, response.headers);
    const isRedirect = [301, 302, 303, 307, 308].includes(response.status);
    const target = isRedirect && response.headers.find(([name]) => name === 'location')?.[1];
    if (target) url = new URL(target, url);
    if (!target || url.origin !== project.origin) return { path, ...response };
  }
  throw new Error(`It was still redirecting after ${limits.redirects} hops.`);
}

async function checkEmbed({ place, files, options, locate }: MarkdownEmbed, run: RunProject): Promise<Outcome> {
  if (options.layout === 'code') return skipped(place, `The embed on line ${place.line} only shows code.`);
  if (options.engine === 'exact') return skipped(place, `The embed on line ${place.line} needs the exact engine.`);
  const { path: start = '/', astro } = options;
  try {
    const { path, status, problem } = await run({ files, strict: 'strict' in options, astro }, (project) =>
      fetchPage(project, start),
    );
    if (problem) return failed((problem.location && locate(problem.location)) ?? place, problemText(problem));
    return status < 400 ? passed : failed(place, `The embed's page, ${path}, answered ${status}.`);
  } catch (error) {
    return failed(place, `The embed's page, ${start}, could not be loaded: ${(error as Error).message}`);
  }
}

/** Checks that the page of every embed in a Markdown file renders. */
export const checkMarkdown = async (file: string, run: RunProject): Promise<Outcome[]> =>
  Promise.all(readEmbeds(file).map((embed) => ('kind' in embed ? embed : checkEmbed(embed, run))));
