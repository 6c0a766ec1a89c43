import { parseAstroSync } from '@astrojs/compiler-binding';
import { Project } from '../../../compiler-wasm/features/older/project.ts';
import { survey } from '../../../compiler-wasm/features/older/survey.ts';
import { warningsOf } from '../../../compiler-wasm/features/older/warnings.ts';

export const component = (script, template = '') => `---\n${script}\n---\n${template}`;

export function projectOf(files) {
  const project = new Project(new Map(Object.entries(files)));
  project.useCompiler({ parseAstroSync });
  return project;
}

export function examine(files) {
  const project = projectOf(files);
  const found = survey(project);
  const warnings = warningsOf(found, project);
  return {
    warnings,
    places: warnings.map(({ location }) => `${location.file}:${location.line}`),
    file: (path) => found.files.get(path),
    /** The project after the first fix, then after the next, until none is left. */
    fixed() {
      const fix = warnings.find(({ fix }) => fix)?.fix;
      if (!fix) return files;
      return examine(
        Object.fromEntries(Object.entries({ ...files, ...fix.changes }).filter(([, text]) => text !== null)),
      ).fixed();
    },
  };
}
