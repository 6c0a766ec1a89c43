import type { FileChanges } from '../../../protocol/files.ts';
import type { Fix, Problem } from '../../../protocol/reports.ts';
import { codeFrame } from '../../core/problems/describe.ts';
import { placeAt } from '../../core/problems/project-error.ts';
import { isInOldPlace, movedImports, newConfig } from './content/config.ts';
import type { Project } from './project.ts';
import type { FileSurvey, Survey } from './survey.ts';
import { applyEdits, type Edit } from './syntax/edits.ts';
import type { Api, Use } from './use.ts';

const describe = ({ name, removedIn, today }: Api) =>
  `${name} ${removedIn ? `was removed in Astro ${removedIn}` : 'is no longer part of Astro'}. ${today}`;

const HINT = "Orrery runs this older form, but today's Astro does not.";

/** Returns the edits that fix all the uses, or undefined if any of them has to be changed by hand. */
const editsOf = (uses: Use[]): Edit[] | undefined =>
  uses.every(({ fix }) => fix) ? uses.flatMap(({ fix }) => fix!) : undefined;

function fileFix({ path, text, uses }: FileSurvey, use: Use): Fix | undefined {
  const label = use.together?.label;
  const edits = editsOf(label ? uses.filter(({ together }) => together?.label === label) : [use]);
  return edits && { label: label ?? "Use today's form", changes: { [path]: applyEdits(text, edits) } };
}

function projectFix({ facts, files }: Survey, project: Project, label: string): Fix | undefined {
  const { collections, contentConfig, srcDir } = facts;
  const moved = collections === 'older' && contentConfig && isInOldPlace(contentConfig) ? contentConfig : undefined;
  if (moved && !project.parse(moved)) return undefined;
  const changes: FileChanges = {};
  for (const { path, text, uses, fixedAt } of files.values()) {
    const edits = editsOf(uses.filter(({ together }) => together?.label === label));
    if (!edits) return undefined;
    const importer = moved && (fixedAt || /\/config\b/.test(text)) && project.parse(path);
    if (importer) edits.push(...movedImports(importer, moved));
    if (fixedAt) changes[path] = null;
    if (edits.length) changes[fixedAt ?? path] = applyEdits(text, edits);
  }
  if (collections === 'older' && !contentConfig) changes[`${srcDir}content.config.ts`] = newConfig(facts);
  return { label, changes };
}

/** Each fix holds a whole file's text, so only this many uses are reported for each file. */
const MOST_PER_FILE = 100;

export function warningsOf(survey: Survey, project: Project): Problem[] {
  const shared = new Map<string, Fix | undefined>();
  const fixOf = (file: FileSurvey, use: Use) => {
    if (use.together?.across !== 'project') return fileFix(file, use);
    const { label } = use.together;
    if (!shared.has(label)) shared.set(label, projectFix(survey, project, label));
    return shared.get(label);
  };
  return [...survey.files.values()].flatMap((file) => {
    const warning = (message: string, at: number, details: Partial<Problem>): Problem => {
      const location = placeAt(file.path, file.text, at);
      return { severity: 'warning', message, location, frame: codeFrame(file.text, location), ...details };
    };
    return [
      ...file.uses
        .slice(0, MOST_PER_FILE)
        .map((use) => warning(describe(use.api), use.at, { title: 'Older Astro', hint: HINT, fix: fixOf(file, use) })),
      ...file.mistakes.map(({ hint, at, fix }) => warning(hint, at, { fix })),
    ];
  });
}
