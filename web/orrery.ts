// The public API. It is `/orrery.js` in a deployment, and the package's main export.
import { setSiteUrl } from './sandbox/deployment-url.ts';

setSiteUrl(import.meta.url.replace(/[?#].*/, '').replace(/[^/]*$/, ''));

export { OrreryPlayground, type PlaygroundEvents } from './embed/playground-element.ts';
export { createSandbox } from './sandbox/create-sandbox.ts';
export { OrreryTutorial, type TutorialEvents } from './tutorial/tutorial-element.ts';
export { setSiteUrl };
export type { FileChanges, FileContent, Files } from '../protocol/files.ts';
export type * from '../protocol/reports.ts';
export type { RequestOptions, RunOptions, Sandbox, SandboxOptions, SandboxResponse } from '../protocol/sandbox.ts';
