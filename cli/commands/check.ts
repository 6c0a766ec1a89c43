import path from 'node:path';
import { findSubjects } from '../check/find-subjects.ts';
import { failed } from '../../headless/outcome.ts';
import { Report } from '../check/report.ts';
import { projectRunner } from '../../headless/run-project.ts';
import { parse, registryOption, type Command } from '../command.ts';
import { packagedDeployment } from '../../headless/installation.ts';

/** Each is loaded when it is needed, because setting up their parsers would slow the start of every command. */
const checkers = {
  project: async () => (await import('../check/check-project.ts')).checkProjectFolder,
  tutorial: async () => (await import('../check/check-tutorial.ts')).checkTutorial,
  markdown: async () => (await import('../check/check-markdown.ts')).checkMarkdown,
};

export const check: Command = {
  usage: 'PATH... [options]',
  summary: 'Run your own projects, tutorials or Markdown embeds in Node, and report what fails',
  details: `A PATH is one of these, or a folder to search for them:
  A project's folder    Every route must answer without an error
  A tutorial's folder   Each solution must pass its request checks, and each start must fail at least one
  A Markdown file       The page of every embed must render

Each failure is printed as file:line: message, and makes the exit code 1. What needs a browser is skipped.

The code runs on this machine with your permissions, as it does under "astro build". There is no sandbox,
so check only code that you trust. For that reason a link is not accepted.

Options:
  --registry URL  Where npm packages come from (default: the registry that npm uses)`,

  async run(args) {
    const { values, positionals } = parse(args, ['PATH...'], { registry: { type: 'string' } });
    const subjects = new Map(positionals.flatMap(findSubjects).map((subject) => [path.resolve(subject.path), subject]));
    const run = projectRunner({ deployment: packagedDeployment(), registry: registryOption(values.registry) });

    // All are started at once and take turns to run, but they are reported in the order in which they were given.
    const checks = [...subjects.values()].map(({ kind, path: file }) =>
      checkers[kind]()
        .then((checkOne) => checkOne(file, run))
        .catch((error: Error) => [failed({ file }, error.message)]),
    );
    const report = new Report();
    for (const outcomes of checks) for (const outcome of await outcomes) report.add(outcome);

    if (!Object.values(report.counts).some(Boolean)) {
      throw new Error(
        `There is nothing to check in ${positionals.join(', ')}: no project, tutorial or Markdown embed.`,
      );
    }
    console.log(report.summary);
    if (report.counts.failed) process.exitCode = 1;
  },
};
