import type { Problem } from '../../protocol/reports.ts';
import { SYNTAX_ERROR } from '../editor/typescript/api.ts';
import type { Workspace } from './workspace.ts';

/** The running project's problems and TypeScript's, errors first. A mistake that both have found is listed once. */
export function allProblems({ problems, typeProblems }: Pick<Workspace, 'problems' | 'typeProblems'>): Problem[] {
  const failures = problems.flatMap(({ severity, location }) => (severity === 'error' && location) || []);
  const isNew = ({ title, location }: Problem) =>
    !failures.some(({ file, line }) => file === location?.file && (line === location.line || title === SYNTAX_ERROR));
  return [...problems, ...typeProblems.filter(isNew)].sort((a, b) => a.severity.localeCompare(b.severity));
}
