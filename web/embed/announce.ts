import type { Sandbox } from '../../protocol/sandbox.ts';
import type { Workspace } from '../../project/workspace.ts';
import { emit } from '../ui/emit.ts';
import type { ErrorDetail } from './shell.ts';

/** Fires `ready` once for each sandbox of a workspace, and `error` for each error that it did not have before. */
export function announce(owner: EventTarget, workspace: Workspace): void {
  let announced: Sandbox | undefined;
  let known = new Set<string>();
  workspace.on('change', () => {
    const { sandbox, page, failure, problems } = workspace;
    const errors: ErrorDetail[] = problems
      .filter(({ severity }) => severity === 'error')
      .map(({ message, location }) => ({ message, file: location?.file, line: location?.line }));
    if (failure) errors.push({ message: failure });
    const fresh = errors.filter(({ message }) => !known.has(message));
    known = new Set(errors.map(({ message }) => message));
    for (const error of fresh) emit(owner, 'error', error);

    if (sandbox === announced || !page?.status || page.loading) return;
    announced = sandbox;
    emit(owner, 'ready', { sandbox });
  });
}
