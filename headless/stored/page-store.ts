import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { NodeProject } from '../../compiler-wasm/entries/node/open-project.ts';
import { ENGINE_FILES_PATH } from '../../protocol/engine.ts';
import type { SourceLocation } from '../../protocol/reports.ts';
import { isReadableText, readableText } from '../../project/http/readable-text.ts';
import type { Project } from '../../project/project.ts';
import { isVersion } from '../../project/releases/named-release.ts';
import { isPageOf, pageKey, type StoredPage } from '../../project/stored/format.ts';
import { problemText } from '../outcome.ts';
import { projectRunner } from '../run-project.ts';
import { checkSize } from './assets.ts';
import { freezePage } from './freeze-page.ts';

/**
 * Either the page, or why there is none. `location` is the place in the project that is at fault, and `isBroken` says that
 * the page does not work at all.
 */
export type Stored =
  { page: StoredPage } | { page?: undefined; cause: string; location?: SourceLocation; isBroken?: boolean };

/** Runs a project and stores its first page. The code runs with the caller's permissions. It never rejects. */
export type StorePage = (project: Project) => Promise<Stored>;

async function capture(project: Project, running: NodeProject): Promise<Stored> {
  const { path: start = '/' } = project;
  const { status, headers, body, problem } = await running.request(start, { headers: { accept: 'text/html' } });
  const header = (wanted: string) => headers.find(([name]) => name === wanted)?.[1];
  if (problem) return { cause: problemText(problem), location: problem.location, isBroken: true };
  // Where a page leads often depends on the reader's cookies or language, so a redirect is not followed.
  if (status < 400 && header('location')) return { cause: `${start} redirects to ${header('location')}.` };
  if (status !== 200) return { cause: `${start} answered ${status}.`, isBroken: status === 404 };
  const type = header('content-type') ?? 'text/plain';
  const isHtml = /^text\/html/i.test(type);
  if (!(isHtml || isReadableText(type)) || /^attachment/i.test(header('content-disposition') ?? '')) {
    return { cause: `${start} is a file of the type ${type}, and not a page.` };
  }
  const insteadOf = running.release()?.insteadOf;
  if (insteadOf) return { cause: `Astro ${insteadOf} could not be run.` };
  checkSize(body.length);
  const text = new TextDecoder().decode(body);
  const frozen = await freezePage(isHtml ? text : readableText(text, type), new URL(start, running.origin), running);
  return { page: { version: 1, key: pageKey(project), ...frozen } };
}

/** The cache is safe to lose or to find damaged, and a build works where it cannot be written. */
function readCached(file: string, project: Project): StoredPage | undefined {
  try {
    const json: unknown = JSON.parse(fs.readFileSync(file, 'utf8'));
    return isPageOf(project, json) ? json : undefined;
  } catch {
    return undefined;
  }
}

function writeCached(file: string, page: StoredPage): void {
  try {
    const draft = `${file}.${randomUUID()}`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(draft, JSON.stringify(page));
    fs.renameSync(draft, file);
  } catch {
    // The page is made again next time.
  }
}

/** Pages are kept in the folder `cache`, if there is one. Failures are not, because the network may have caused them. */
export function pageStore({ cache, ...settings }: { deployment: string; registry: string; cache?: string }): StorePage {
  const run = projectRunner(settings);
  // The names of the engine's files hold their hashes, so another engine does not use this one's pages.
  const nameOf = (project: Project) =>
    createHash('sha1')
      .update(fs.readFileSync(path.join(settings.deployment, ENGINE_FILES_PATH)))
      .update(pageKey(project))
      .digest('hex');

  async function store(project: Project): Promise<Stored> {
    const { files, strict, astro, path: start } = project;
    if (astro && !isVersion(astro)) return { cause: `"${astro}" is not an exact version of Astro, so it may change.` };
    if (start?.includes('#')) return { cause: `A stored page cannot scroll to the fragment of ${start}.` };
    const file = cache && path.join(cache, `${nameOf(project)}.json`);
    const cached = file && readCached(file, project);
    if (cached) return { page: cached };
    const stored = await run({ files, strict, astro }, (running) => capture(project, running));
    if (file && stored.page) writeCached(file, stored.page);
    return stored;
  }
  return (project) => store(project).catch((error: Error) => ({ cause: error.message }));
}
