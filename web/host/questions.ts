import type { Question } from './notice-element.ts';

export const runOnAppOrigin = (): Question => ({
  title: 'Run this project?',
  message: `This site has no separate origin for projects. Once it runs, this code can read and change all that ${location.host} keeps in this browser, including your saved projects.`,
  hint: 'Read the code first, and run it only if you trust where it came from.',
  yes: 'Run it',
});

export const downloadTarball = (name: string, url: string): Question => ({
  title: `Download ${name} from ${new URL(url).host}?`,
  message: `This project asks for the build of ${name} at ${url}, which is not in this site's registry.`,
  hint: 'That server will see your address, and its code will run in the sandbox, as the project does.',
  yes: 'Download and run',
  no: 'Not now',
});
