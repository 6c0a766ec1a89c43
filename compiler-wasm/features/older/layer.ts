import type { FileChanges, FileContent } from '../../../protocol/files.ts';
import type { Problem } from '../../../protocol/reports.ts';
import { absolutePath, projectPath } from '../../core/files/paths.ts';
import type { RewrittenFile } from '../../core/files/file-system.ts';
import type { Surroundings } from '../../core/surroundings.ts';
import { generatedConfig, isInOldPlace } from './content/config.ts';
import { API_MODULE } from './content/readers.ts';
import { withHint } from './mistakes.ts';
import { Project } from './project.ts';
import { createRuntime } from './runtime/index.ts';
import { survey, type FileSurvey, type Survey } from './survey.ts';
import { warningsOf } from './warnings.ts';

const MOST_WARNINGS = 1000;

/** What the engine gets in place of the user's files, by absolute path. */
function overlayOf(
  { facts, files }: Survey,
  project: Project,
): Map<string, { content: string | null; source?: RewrittenFile }> {
  const overlay: ReturnType<typeof overlayOf> = new Map();
  const put = (path: string, content: string | null, source?: RewrittenFile) =>
    overlay.set(absolutePath(path), { content, source });
  for (const { path, text, rewritten, runsAt, generated = {} } of files.values()) {
    const file = absolutePath(path);
    if (runsAt) put(path, null, { file, text });
    if (runsAt || rewritten !== text) put(runsAt ?? path, rewritten, { file, text });
    for (const [other, code] of Object.entries(generated)) if (!project.files.has(other)) put(other, code, { file });
  }
  const { collections, contentConfig, srcDir } = facts;
  if (collections === 'older') {
    overlay.set(API_MODULE.path, { content: API_MODULE.code });
    if (!contentConfig || isInOldPlace(contentConfig))
      put(
        `${srcDir}content.config.mjs`,
        generatedConfig(facts),
        contentConfig ? { file: absolutePath(contentConfig) } : undefined,
      );
  }
  return overlay;
}

/** Rewrites the engine's copy of a project to the current API, and warns about each use of an older API. */
export class Layer {
  /** What the rewritten code calls while it runs. */
  readonly runtime = createRuntime();
  #surroundings: Surroundings;
  #project: Project;
  #survey?: Survey;
  #overlaid = new Set<string>();

  constructor(surroundings: Surroundings, files: ReadonlyMap<string, FileContent>) {
    this.#project = new Project(files);
    this.#surroundings = surroundings;
  }

  /** Takes the user's edits, and gives the changes that the engine is to see. Both have absolute paths. */
  translate(edits: FileChanges): Promise<FileChanges> {
    return this.#withParser(() => {
      const found = survey(this.#project, this.#survey);
      const overlay = overlayOf(found, this.#project);
      const changes = { ...edits };
      for (const path of this.#overlaid) {
        changes[path] = this.#project.files.get(projectPath(path)) ?? null;
        this.#surroundings.files.rewritten.delete(path);
      }
      for (const [path, { content, source }] of overlay) {
        changes[path] = content;
        if (source) this.#surroundings.files.rewritten.set(path, source);
      }
      this.#overlaid = new Set(overlay.keys());
      this.#warn(found, this.#survey);
      this.#survey = found;
      return changes;
    });
  }

  /** Reports the warnings of all files together, because each report sends the whole problem list to the app. */
  #warn(found: Survey, before?: Survey): void {
    const matters = (file?: FileSurvey) =>
      file && (file.uses.length > 0 || file.mistakes.length > 0 || /\/config\b/.test(file.text));
    const isAffected = [...found.files.keys(), ...(before?.files.keys() ?? [])].some((path) => {
      const [now, then] = [found.files.get(path), before?.files.get(path)];
      return now !== then && (matters(now) || matters(then));
    });
    if (isAffected) this.#surroundings.reporter.problems.set('older', warningsOf(found, this.#project), MOST_WARNINGS);
  }

  explain(error: Problem): Promise<Problem> {
    return this.#withParser(() => withHint(error, this.#project));
  }

  #withParser<Result>(work: () => Result): Promise<Result> {
    return this.#surroundings.reporter.withTool(() =>
      this.#surroundings.tools.withAstroCompiler((compiler) => {
        this.#project.useCompiler(compiler);
        return work();
      }),
    );
  }
}
