import type { Problem } from '../../protocol/reports.ts';
import { SYNTAX_ERROR } from '../editor/typescript/api.ts';
import type { Workspace } from '../../project/workspace.ts';

/** The running project's problems and TypeScript's, errors first. A mistake that both have found is listed once. */
export function allProblems({ problems, typeProblems }: Pick<Workspace, 'problems' | 'typeProblems'>): Problem[] {
  const isSame = ({ title, location }: Problem, { severity, location: known }: Problem) =>
    known?.file === location?.file &&
    (known?.line === location?.line || (title === SYNTAX_ERROR && severity === 'error'));
  const isNew = (problem: Problem) => !problems.some((known) => isSame(problem, known));
  return [...problems, ...typeProblems.filter(isNew)].sort((a, b) => a.severity.localeCompare(b.severity));
}
