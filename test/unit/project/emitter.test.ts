import { afterEach, expect, it, vi } from 'vitest';
import { SandboxEmitter } from '../../../web/sandbox/sandbox-events.ts';

afterEach(() => vi.unstubAllGlobals());

it('tells a new listener the latest state, but no past event of another kind', () => {
  const emitter = new SandboxEmitter();
  const heard = [];
  for (const type of ['tasks', 'logs']) {
    emitter.relay({ type, detail: [type] });
    emitter.on(type, (detail) => heard.push(detail));
  }
  expect(heard).toEqual([['tasks']]);
});

it('tells a listener that is added during an event about it only once', () => {
  const emitter = new SandboxEmitter();
  const late = vi.fn();
  emitter.on('tasks', () => emitter.on('tasks', late));
  emitter.relay({ type: 'tasks', detail: [] });
  expect(late).toHaveBeenCalledOnce();
});

it('does not call a listener that an earlier one has removed', () => {
  const emitter = new SandboxEmitter();
  const removed = vi.fn();
  emitter.on('logs', () => stop());
  const stop = emitter.on('logs', removed);
  emitter.relay({ type: 'logs', detail: [] });
  expect(removed).not.toHaveBeenCalled();
});

it('reports a listener that throws, and still calls the next one', () => {
  const [reportError, next, error] = [vi.fn(), vi.fn(), new Error('Oh no')];
  vi.stubGlobal('reportError', reportError);
  const emitter = new SandboxEmitter();
  emitter.on('logs', () => {
    throw error;
  });
  emitter.on('logs', next);
  emitter.relay({ type: 'logs', detail: [] });
  expect(reportError).toHaveBeenCalledWith(error);
  expect(next).toHaveBeenCalledOnce();
});
