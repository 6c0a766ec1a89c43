import type { FileSystem } from '../../core/files/file-system.ts';
import { parseYaml } from '../../astro/content/parsers.ts';
import { parse as parseToml } from 'smol-toml';
import { parseJson } from '../../core/problems/parse-json.ts';
import { explainParseError } from '../../astro/markdown/frontmatter.ts';
import { ProjectError } from '../../core/problems/project-error.ts';

/**
 * Returns a data file's syntax error with its line, which Astro's loaders leave out. Returns undefined if the file
 * parses.
 */
export function syntaxFault(files: FileSystem, file: string): ProjectError | undefined {
  const text = files.text(file) ?? '';
  try {
    if (file.endsWith('.json')) parseJson(text, file);
    else if (file.endsWith('.toml')) parseToml(text);
    else if (/\.ya?ml$/.test(file)) parseYaml(text);
  } catch (error) {
    if (error instanceof ProjectError) return error;
    const { reason, ...position } = explainParseError(error);
    return new ProjectError(reason, { title: 'SyntaxError', place: { file, ...position } });
  }
}
