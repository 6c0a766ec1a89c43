import { ProjectError } from '../../core/problems/project-error.ts';

export const unavailableError = (module: string, member: string): ProjectError =>
  new ProjectError(
    `${member} from the Node built-in "node:${module}" is not available: server code runs in your browser.`,
    {
      title: 'Node built-in',
      hint: 'A browser has no sockets, child processes or native code. To use this, run the project on Node.',
    },
  );

/** Members that can be imported and extended, and that fail by name when they are called. Spaces part the names. */
export const unavailable = (module: string, members: string): Record<string, () => never> =>
  Object.fromEntries(
    members.split(/\s+/).map((member) => [
      member,
      function () {
        throw unavailableError(module, member);
      },
    ]),
  );
