import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { FileHistory } from '../../../web/app/projects/file-history.ts';
import { notices } from '../../../web/app/state/notices.ts';
import { movedPath, placementFault } from '../../../project/paths.ts';
import { Workspace } from '../../../project/workspace.ts';

const told = { kind: 'info', text: 'Added.' } as const;

function open(files) {
  const workspace = new Workspace({ files });
  return { workspace, history: new FileHistory(workspace) };
}

beforeEach(() => notices.dismiss(() => true));

test('a folder can take the place of its parent, and go back', async () => {
  const files = { 'a/b/b/x': 'inner', 'a/b/x': 'outer' };
  const { workspace, history } = open(files);
  await history.move('a/b', 'a');
  expect(workspace.files).toEqual({ 'a/b/x': 'inner', 'a/x': 'outer' });
  await history.undo();
  expect(workspace.files).toEqual(files);
});

test('undoing an import spares what was edited since, and can still bring back what that replaced', async () => {
  const { workspace, history } = open({ old: 'mine', other: 'mine' });
  history.write({ old: 'pasted', other: 'pasted', edited: 'pasted', untouched: 'pasted' }, '4 files', told);
  workspace.write({ old: 'work', edited: 'work' });
  await notices.list[0].action.run();
  expect(workspace.files).toEqual({ old: 'work', other: 'mine', edited: 'work' });
  expect(notices.list.map(({ text }) => text)).toEqual([expect.stringContaining('Kept old, edited')]);
  workspace.move('old', 'new');
  await notices.list[0].action.run();
  expect(workspace.files).toEqual({ old: 'mine', new: 'work', other: 'mine', edited: 'work' });
  expect([history.latest, notices.list]).toEqual([undefined, []]);
});

// Few names, so that paths often overlap.
const anyPath = fc.array(fc.constantFrom('a', 'b', 'constructor'), { minLength: 1, maxLength: 4, size: 'max' });
const path = anyPath.map((parts) => parts.join('/'));

const project = fc.array(path, { minLength: 1, maxLength: 8 }).map((paths) => {
  const files = {};
  for (const path of paths) if (!placementFault(Object.keys(files), path)) files[path] = `first ${path}`;
  return files;
});

const steps = (...kinds) =>
  fc.array(fc.record({ kind: fc.constantFrom(...kinds), file: fc.nat(), depth: fc.nat(), path }), { maxLength: 12 });

/** Picks a file, or one of the folders that it is in. A `lift` moves that up a level. */
function targetsOf(workspace, { kind, file, depth, path }) {
  const parts = (workspace.paths[file % workspace.paths.length] ?? 'a').split('/');
  const entry = parts.slice(0, (depth % parts.length) + 1);
  return { file: parts.join('/'), entry: entry.join('/'), to: kind === 'lift' ? entry.slice(0, -1).join('/') : path };
}

const settings = { seed: 20, numRuns: 400 };

test('moves keep every file with its editor state, and undoing every step gives the first files', async () => {
  const property = fc.asyncProperty(project, steps('move', 'lift', 'delete', 'import'), async (files, steps) => {
    const { workspace, history } = open(files);
    let documents;
    workspace.on('moved', ({ from, to }) => documents.set(to, documents.get(from)).delete(from));
    const watchDocuments = () => (documents = new Map(Object.entries(workspace.files)));
    const states = [];
    for (const step of steps) {
      const before = workspace.files;
      const { file, entry, to } = targetsOf(workspace, step);
      if (!workspace.paths.length) break;
      if (step.kind === 'delete') history.delete(entry);
      else if (step.kind === 'import') history.write({ [file]: 'imported' }, file, told);
      else if (entry === to || placementFault(workspace.paths, to, entry)) continue;
      else {
        watchDocuments();
        await history.move(entry, to);
        const expected = Object.entries(before).map(([path, text]) => [movedPath(path, entry, to), text]);
        expect(new Map(Object.entries(workspace.files))).toEqual(new Map(expected));
        expect(documents).toEqual(new Map(expected));
      }
      states.push(before);
    }
    for (const state of states.reverse()) {
      const isMove = history.latest.label.startsWith('Move');
      watchDocuments();
      await history.undo();
      expect(new Map(Object.entries(workspace.files))).toEqual(new Map(Object.entries(state)));
      if (isMove) expect(documents).toEqual(new Map(Object.entries(state)));
    }
  });
  await fc.assert(property, settings);
});

test('no undo, in any order, destroys what was typed or puts a file inside a file', async () => {
  const kinds = steps('move', 'lift', 'delete', 'import', 'import', 'type', 'create', 'undo', 'undo');
  const property = fc.asyncProperty(project, kinds, async (files, steps) => {
    const { workspace, history } = open(files);
    const done = [];
    const typed = () => Object.values(workspace.files).filter((text) => String(text).startsWith('typed'));
    for (const [index, step] of steps.entries()) {
      const { file, entry, to } = targetsOf(workspace, step);
      const free = placementFault(workspace.paths, to) ? file : to;
      if (!workspace.paths.length) break;
      if (step.kind === 'undo') {
        const work = typed();
        await history.undo(done[step.file % done.length]).catch(({ message }) => expect(message).toMatch(/cannot be/));
        expect(typed()).toEqual(expect.arrayContaining(work));
      } else if (step.kind === 'type') workspace.write({ [file]: `typed ${index}` });
      else if (step.kind === 'create') workspace.write({ [free]: `typed ${index}` });
      else if (step.kind === 'import') history.write({ [file]: 'imported', [free]: 'imported' }, file, told);
      else if (step.kind === 'delete') history.delete(entry);
      else if (entry !== to && !placementFault(workspace.paths, to, entry)) await history.move(entry, to);
      if (history.latest && !done.includes(history.latest)) done.push(history.latest);
      expect(workspace.paths.filter((path) => workspace.paths.some((other) => other.startsWith(`${path}/`)))).toEqual(
        [],
      );
    }
  });
  await fc.assert(property, settings);
});
