import { ProjectError } from '../../core/problems/project-error.ts';

/** The exact engine has these, and so never throws for them. */
const IN_EXACT_ENGINE =
  /^((http|net)\.(createServer|Server)|https?\.(get|request)|http\.(IncomingMessage|ServerResponse))$/;

export const unavailableError = (module: string, member: string): ProjectError =>
  new ProjectError(
    `${member} from the Node built-in "node:${module}" is not available: server code runs in your browser.`,
    {
      title: 'Node built-in',
      hint: 'A browser has no sockets, child processes or native code. To use this, run the project on Node.',
      ...(IN_EXACT_ENGINE.test(`${module}.${member}`) && { hint: 'The exact engine has it.', engine: 'exact' }),
    },
  );

/**
 * Creates members that can be imported and extended, but throw an error that names them when called. `members` is a
 * space-separated list.
 */
export const unavailable = (module: string, members: string): Record<string, () => never> =>
  Object.fromEntries(
    members.split(/\s+/).map((member) => [
      member,
      function () {
        throw unavailableError(module, member);
      },
    ]),
  );
