// Maps a place in the code that the browser ran back to the project's source.
import { FILE_PREFIX, type BrowserFrame, type FileFrame } from '../../../protocol/engine.ts';
import { parseFileUrl } from '../../core/http/file-urls.ts';
import { isProjectPath, splitId, urlToPath } from '../../core/files/paths.ts';
import type { Compiled } from '../../core/graph/module.ts';
import { traceExactly } from '../../core/graph/stack.ts';
import { fileAt } from '../../core/http/static-files.ts';
import { placeInline } from '../../core/problems/inline-place.ts';
import type { Place } from '../../core/problems/project-error.ts';
import type { Site } from '../../core/site/site.ts';

async function placeInFile(site: Site, frame: FileFrame, served: (id: string) => Promise<string>) {
  const url = new URL(frame.url);
  const { line } = frame;
  if (!url.pathname.startsWith(FILE_PREFIX)) {
    const { publicDir, base } = site.settings.config;
    const file = fileAt(site.files, urlToPath(publicDir), url.pathname.replace(base.replace(/\/$/, ''), ''));
    return file ? { file, line, column: frame.column } : undefined;
  }
  const { id, isModule } = parseFileUrl(url);
  const [file] = splitId(id);
  if (!isProjectPath(file) || !site.files.isFile(file)) return undefined;
  if (!isModule) return { file, line, column: frame.column };
  const { code, map } = (await site.browser.get(id)) as Compiled;
  // A line past the module's end is in the loop guard. The next frame is the loop itself.
  if (line > code.split('\n').length) return undefined;
  // Linking keeps a module's lines, but moves its columns.
  const compiled = traceExactly({ file, line, column: frame.column }, await served(id), undefined, code);
  return traceExactly(compiled, code, map, site.files.text(file)!);
}

/**
 * Returns the place of the first frame that is in the user's source. `served` returns a module as the browser got it.
 */
export async function browserPlace(
  site: Site,
  frames: BrowserFrame[],
  served: (id: string) => Promise<string>,
): Promise<Place | undefined> {
  for (const frame of frames) {
    const place =
      'script' in frame
        ? placeInline(site.files, frame.script, frame.offset)
        : await placeInFile(site, frame, served).catch(() => undefined);
    if (place) return place;
  }
}
