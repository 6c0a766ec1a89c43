import fc from 'fast-check';
import { expect, test } from 'vitest';
import { limits } from '../../../protocol/limits.ts';
import { withChanges } from '../../../project/changes.ts';
import { showPage } from '../../../project/file-actions.ts';
import { Workspace } from '../../../project/workspace.ts';

/** A sandbox that only keeps what it is told, and arrives when `arrive` is called. */
function slowSandbox() {
  const listeners = {};
  const sandbox = {
    listeners,
    write: async (changes) => void (sandbox.files = withChanges(sandbox.files, changes)),
    configure: async (options) => void Object.assign(sandbox, options),
    on: (type, listener) => (listeners[type] = listener),
    destroy: () => (sandbox.destroyed = true),
    create: (options) => new Promise((resolve) => (sandbox.arrive = () => resolve(Object.assign(sandbox, options)))),
  };
  return sandbox;
}

async function running(files) {
  const [workspace, sandbox] = [new Workspace({ files }), slowSandbox()];
  const started = workspace.start(sandbox.create);
  sandbox.arrive();
  await started;
  return { workspace, sandbox };
}

test('after any creating, moving and deleting, the sandbox has the same files and no file is also a folder', async () => {
  const anyPath = fc
    .array(fc.constantFrom('a', 'b', 'constructor', '..'), { minLength: 1, maxLength: 3 })
    .map((parts) => parts.join('/'));
  const anyStep = fc.tuple(fc.constantFrom('create', 'create', 'move', 'move', 'remove'), anyPath, anyPath);
  await fc.assert(
    fc.asyncProperty(fc.array(anyStep, { minLength: 8, maxLength: 30 }), async (steps) => {
      const { workspace, sandbox } = await running({ 'a/b': 'text' });
      for (const [method, ...paths] of steps) {
        const before = workspace.files;
        try {
          workspace[method](...paths);
        } catch {
          expect(workspace.files).toBe(before);
        }
        if (method === 'move') expect(Object.values(workspace.files).sort()).toEqual(Object.values(before).sort());
      }
      expect(Object.entries(sandbox.files)).toEqual(Object.entries(workspace.files));
      expect(workspace.paths).toEqual(expect.arrayContaining(workspace.tabs));
      expect(workspace.paths.filter((path) => workspace.paths.some((other) => other.startsWith(`${path}/`)))).toEqual(
        [],
      );
    }),
    { seed: 4, numRuns: 300 },
  );
});

test('what changes while the sandbox starts reaches it', async () => {
  const [workspace, sandbox] = [new Workspace({ files: { a: '1', b: '2' } }), slowSandbox()];
  const started = workspace.start(sandbox.create);
  workspace.write({ a: 'typed', b: null });
  workspace.configure({ strict: true });
  sandbox.arrive();
  await started;
  expect(sandbox.files).toEqual({ a: 'typed' });
  expect(sandbox.strict).toBe(true);
});

test('a sandbox that arrives after the workspace has stopped is destroyed', async () => {
  const [workspace, sandbox] = [new Workspace({ files: {} }), slowSandbox()];
  const started = workspace.start(sandbox.create);
  workspace.stop();
  sandbox.arrive();
  await started;
  expect([sandbox.destroyed, workspace.sandbox]).toEqual([true, undefined]);
});

test('files that the sandbox changes join the project, unless their path is unusable', async () => {
  const { workspace, sandbox } = await running({ a: '1' });
  sandbox.listeners.files({ 'package.json': '{}' });
  sandbox.listeners.files({ '../outside': 'x' });
  expect(workspace.project.files).toEqual({ a: '1', 'package.json': '{}' });
  expect(workspace.failure).toContain('../outside');
});

test('a change past a limit is refused whole', () => {
  const full = new Uint8Array(limits.fileBytes);
  const workspace = new Workspace({ files: { a: full, b: full, c: full, d: full, e: full } });
  expect(() => workspace.write({ a: null, f: full, g: 'x' })).toThrow('limit of 50 MB');
  workspace.write({ a: null, g: 'x' });
  expect(workspace.paths).toEqual(['b', 'c', 'd', 'e', 'g']);
});

test('a page that is asked for while the sandbox starts is shown once it has', async () => {
  const [workspace, sandbox] = [new Workspace({ files: {} }), slowSandbox()];
  Object.assign(sandbox, {
    routes: async () => [{ file: 'a', paths: ['/a'] }],
    navigate: async (path) => void (sandbox.path = path),
  });
  void workspace.start(sandbox.create);
  const showing = showPage(workspace, 'a');
  sandbox.arrive();
  await showing;
  expect(sandbox.path).toBe('/a');
});
