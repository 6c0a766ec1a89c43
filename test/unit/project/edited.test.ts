import { expect, test } from 'vitest';
import { Autosave } from '../../../web/storage/autosave.ts';
import { newProject } from '../../../web/storage/library.ts';
import { Workspace } from '../../../project/workspace.ts';

const LOCK = 'package-lock.json';

test.for([
  ['the sandbox writes the lock, even while it is open', LOCK, true, false],
  ['the user writes the lock', LOCK, false, true],
  ['the user replaces package.json while another file is open', 'package.json', false, true],
])('whether a project counts as edited when %s', async ([, path, bySandbox, edited]) => {
  const project = { files: { 'package.json': '{}', [LOCK]: '{}' }, open: LOCK };
  const workspace = new Workspace(project);
  const autosave = new Autosave(workspace, newProject(project, { source: 'digest' }));
  workspace.write({ [path]: '{ }' }, { bySandbox });
  expect(autosave.edited).toBe(edited);
  await autosave.close();
});
