import { ProjectError } from '../../core/problems/project-error.ts';
import type { AddonBuild } from '../../core/surroundings.ts';

const WORDS = {
  markdown: { name: 'The Markdown engine', short: 'engine', title: 'MarkdownError' },
  compiler: { name: "Astro's compiler", short: 'compiler', title: 'CompilerError' },
};

export function toolCrash(tool: AddonBuild['tool'], error: unknown): ProjectError {
  const { name, short, title } = WORDS[tool];
  return new ProjectError(`${name} crashed on this file: ${(error as Error).message}`, {
    title,
    hint: `Very deep nesting can do this. The ${short} has been started again, so other files still work.`,
  });
}
