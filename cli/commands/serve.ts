import { spawn } from 'node:child_process';
import { printable, warn } from '../../headless/text.ts';
import { projectToJson } from '../../project/project.ts';
import { parse, portOption, registryOption, warnOfSecrets, type Command } from '../command.ts';
import { packagedDeployment } from '../../headless/installation.ts';
import { readProject } from '../read-project.ts';
import { PROJECT_PATH, serveDeployment } from '../static-host.ts';

function openBrowser(url: string): void {
  const openers: Record<string, string[]> = { darwin: ['open'], win32: ['rundll32', 'url.dll,FileProtocolHandler'] };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => warn('No browser could be opened. Open the address yourself.'))
    .unref();
}

/**
 * Returns a function that reads the folder again at each request, so that opening the address again shows the current
 * files.
 */
async function projectSource(folder: string) {
  const { project, notes } = await readProject(folder);
  notes.forEach(warn);
  warnOfSecrets(project.files, 'you share the project with');
  return async () => {
    const { project } = await readProject(folder).catch((error: Error) => {
      console.error(`error: ${printable(error.message)}`);
      throw error;
    });
    return projectToJson(project);
  };
}

export const serve: Command = {
  usage: '[FOLDER] [options]',
  summary: 'Open the playground on this machine, with the project in FOLDER if given',
  details: `Edits stay in the browser: nothing is written to FOLDER.

Options:
  --port N        The port, or 0 for any free one (default: 4400)
  --registry URL  Where npm packages come from (default: the registry that npm uses)
  --no-open       Print the address without opening a browser`,

  async run(args) {
    const { values, positionals } = parse(args, ['[FOLDER]'], {
      port: { type: 'string' },
      registry: { type: 'string' },
      'no-open': { type: 'boolean' },
    });
    const port = portOption(values.port);
    const settings = { registry: registryOption(values.registry) };
    const project = positionals.length ? await projectSource(positionals[0]) : undefined;
    const server = await serveDeployment(packagedDeployment(), port, { settings, project });
    const url = project ? `${server.url}?project=${PROJECT_PATH}` : server.url;
    for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, server.close);
    console.log(`Orrery is at ${url}`);
    if (process.stdout.isTTY && !values['no-open']) openBrowser(url);
  },
};
