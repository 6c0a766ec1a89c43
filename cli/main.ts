#!/usr/bin/env node
import { printable } from '../headless/text.ts';
import manifest from '../package.json' with { type: 'json' };
import { UsageError, type Command } from './command.ts';
import { add } from './commands/add.ts';
import { build } from './commands/build.ts';
import { check } from './commands/check.ts';
import { link } from './commands/link.ts';
import { serve } from './commands/serve.ts';
import { unpack } from './commands/unpack.ts';

const commands = new Map<string, Command>(Object.entries({ add, serve, build, check, link, unpack }));

const overview = `Usage: orrery COMMAND

${manifest.description}.

Commands:
${[...commands].map(([name, { summary }]) => `  ${name.padEnd(8)}${summary}`).join('\n')}

Options:
  -h, --help     Show help. After a command, show that command's
  -v, --version  Show the version`;

const isHelp = (arg: string) => arg === '--help' || arg === '-h';

async function main([name, ...args]: string[]): Promise<void> {
  if (name === 'help') return main([...args, '--help']);
  if (isHelp(name)) return console.log(overview);
  if (name === '--version' || name === '-v') return console.log(manifest.version);
  const command = commands.get(name);
  if (!command) throw new UsageError(`${name ? `There is no command "${name}".` : 'Name a command.'}\n\n${overview}`);
  const usage = `Usage: orrery ${name} ${command.usage}`;
  if (args.some(isHelp)) return console.log(`${usage}\n\n${command.summary}.\n${command.details}`);
  await command.run(args).catch((error) => {
    throw error instanceof UsageError ? new UsageError(`${error.message}\n${usage}`) : error;
  });
}

// A program that reads the output, such as `head`, may close the pipe early. That is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

await main(process.argv.slice(2)).catch((error: Error) => {
  console.error(`error: ${printable(error.message)}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
});
