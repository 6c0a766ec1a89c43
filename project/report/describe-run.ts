import type { Problem } from '../../protocol/reports.ts';
import { locationText } from '../../protocol/text.ts';
import { count, withoutEscapes } from '../wording.ts';
import type { Project } from '../project.ts';
import type { Environment } from './astro-info.ts';
import { reproducingCommands } from './commands.ts';
import { codeBlock, collapsed, inlineCode } from './markdown.ts';

/** These limits keep a flood of problems from taking the room that the files need. */
const MOST_PROBLEMS = 4;
const LONGEST_TEXT = 1500;
const LONGEST_LOG = 4000;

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

/** The end of the log, where the fault usually is. */
function logBlock(log: string, isExact: boolean): string[] {
  const text = withoutEscapes(log).trim();
  const end = text.length > LONGEST_LOG ? `…${text.slice(-LONGEST_LOG).toWellFormed()}` : text;
  return end ? [collapsed(isExact ? 'Astro’s log' : 'The server’s log', [codeBlock('text', end)])] : [];
}

export interface Run extends Environment {
  project: Project;
  problems: Problem[];
  /** What the server side has printed since it started. */
  log?: string;
}

/** Says how the project was run, what went wrong and how to see that again, as blocks of Markdown. */
export function describeRun({ project, problems, log = '', version, config, userAgent }: Run): string[] {
  const { mode = 'dev', strict, path = '/', astro = '' } = project;
  const isExact = project.engine === 'exact';
  const engine = isExact
    ? 'exact, which runs unmodified Astro and Vite in the browser'
    : `fast, which imitates Vite and the build, with its support for older Astro turned ${strict ? 'off' : 'on'}`;
  const release = /^https?:/i.test(astro) ? astro : version;
  const errors = listed(problems, 'error');
  return [
    [
      `- Command: \`astro ${mode}\`, in Orrery`,
      `- Engine: ${engine}`,
      `- Release: ${release ? inlineCode(cut(release)) : 'none has run'}`,
      `- Path: ${inlineCode(cut(path))}`,
      `- Browser: ${inlineCode(userAgent)}`,
    ].join('\n'),
    ...(errors.length ? errors : ['It gives no error.']),
    ...listed(problems, 'warning'),
    ...logBlock(log, isExact),
    'To reproduce it without Orrery, save the files below in an empty folder, and run:',
    codeBlock('sh', reproducingCommands(project, config)),
  ];
}
