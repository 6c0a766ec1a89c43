import { parseYaml } from '@astrojs/internal-helpers/yaml';
import { parse as parseToml } from 'smol-toml';
import { disk } from '../files/file-system.ts';
import { parseJson } from '../kinds/json.ts';
import { explainParseError } from '../markdown/frontmatter.ts';
import { ProjectError } from '../problems/project-error.ts';

/** What is wrong with a data file that does not parse, with its line, which Astro's loaders do not pass on. */
export function syntaxFault(file: string): ProjectError | undefined {
  const text = disk.text(file) ?? '';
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
