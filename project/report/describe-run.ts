import type { Problem } from '../../protocol/reports.ts';
import { locationText } from '../../protocol/text.ts';
import { count } from '../wording.ts';
import type { Project } from '../project.ts';
import { codeBlock, inlineCode } from './markdown.ts';

/** These limits keep a flood of problems from taking the room that the files need. */
const MOST_PROBLEMS = 4;
const LONGEST_TEXT = 1500;

const cut = (text: string) => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).toWellFormed()}…` : text);

function describe({ severity, title, message, location, frame, hint }: Problem): string {
  const place = location && `at ${locationText(location)}`;
  const parts = [`${title ?? severity}: ${message}`, place, frame && `\n${frame}`, hint && `\n${hint}`];
  return codeBlock('text', cut(parts.filter(Boolean).join('\n')));
}

function listed(problems: Problem[], severity: Problem['severity']): string[] {
  const all = problems.filter((problem) => problem.severity === severity);
  if (!all.length) return [];
  const shown = all.length > MOST_PROBLEMS ? `, of which these are the first ${MOST_PROBLEMS}` : '';
  return [`It gives ${count(all.length, severity)}${shown}:`, ...all.slice(0, MOST_PROBLEMS).map(describe)];
}

/** Says how the project was run and what went wrong, as blocks of Markdown. */
export function describeRun(project: Project, problems: Problem[], userAgent: string): string[] {
  const { mode = 'dev', strict, path = '/', astro = '' } = project;
  const errors = listed(problems, 'error');
  return [
    [
      `- Command: \`astro ${mode}\`, in Orrery, with its support for older Astro turned ${strict ? 'off' : 'on'}`,
      ...(/^https?:/i.test(astro) ? [`- Release: ${inlineCode(cut(astro))}`] : []),
      `- Path: ${inlineCode(cut(path))}`,
      `- Browser: ${inlineCode(userAgent)}`,
    ].join('\n'),
    ...(errors.length ? errors : ['It gives no error.']),
    ...listed(problems, 'warning'),
  ];
}
