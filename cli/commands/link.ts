import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { encodeLink } from '../../project/link.ts';
import { isSitePath } from '../../project/project.ts';
import { releaseForLink } from '../../project/releases/link-release.ts';
import { declaredRelease } from '../../project/releases/named-release.ts';
import { parse, UsageError, warnOfSecrets, type Command } from '../command.ts';
import { readProject } from '../read-project.ts';
import { readLoosely, warn } from '../../headless/text.ts';

/** `--site` is the address of a deployment. */
function deploymentOption(value = 'http://localhost:4400/'): string {
  if (!/^https?:\/\//.test(value) || !URL.canParse(value)) throw new UsageError('--site takes an http or https URL.');
  const { origin, pathname } = new URL(value);
  return origin + (/(\/|\.html)$/.test(pathname) ? pathname : `${pathname}/`);
}

/** The version of Astro that is installed in the folder, or above it, as in a workspace. */
function installedRelease(folder: string): string | undefined {
  try {
    return String(JSON.parse(readLoosely(join(folder, 'node_modules/astro/package.json'))).version);
  } catch {
    return dirname(folder) === folder ? undefined : installedRelease(dirname(folder));
  }
}

export const link: Command = {
  usage: 'FOLDER [options]',
  summary: 'Print a link that holds the project in FOLDER',
  details: `node_modules and what git ignores are left out. Warnings go to standard error.

Options:
  --site URL    The playground that opens the link (default: http://localhost:4400/)
  --title TEXT  The project's title (default: the folder's name)
  --open FILE   The file to show in the editor, such as src/pages/about.astro
  --path PATH   The page to show in the preview, such as /about`,

  async run(args) {
    const { values, positionals } = parse(args, ['FOLDER'], {
      site: { type: 'string' },
      title: { type: 'string' },
      open: { type: 'string' },
      path: { type: 'string' },
    });
    const { open, path, title } = values;
    const deployment = deploymentOption(values.site);
    if (path !== undefined && !isSitePath(path)) throw new UsageError('--path must start with one slash.');

    const { project, notes } = await readProject(positionals[0]);
    notes.forEach(warn);
    if (open !== undefined && !Object.hasOwn(project.files, open)) throw new Error(`The project has no file ${open}.`);
    warnOfSecrets(project.files, 'who has the link');
    const installed = declaredRelease(project.files) ? installedRelease(fs.realpathSync(positionals[0])) : undefined;
    const astro = releaseForLink(project.files, installed);
    const url = `${deployment}#${encodeLink({ ...project, title: title ?? project.title, open, path, astro })}`;
    if (url.length > 2 * 1024 * 1024) warn('The link is longer than 2 MB, which is more than browsers open.');
    console.log(url);
  },
};
