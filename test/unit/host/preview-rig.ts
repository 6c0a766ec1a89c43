import { afterEach, beforeEach, vi } from 'vitest';
import { Preview } from '../../../web/host/preview/preview.ts';
import { Typing } from '../../../web/host/typing.ts';

export const urlOf = (path) => new URL(path, 'http://sandbox.test');

export const htmlResponse = (text, rest = {}) => ({
  status: 200,
  headers: [['content-type', 'text/html']],
  body: new TextEncoder().encode(text),
  ...rest,
});

export const problem = { severity: 'error', message: 'Oh no' };
export const errorResponse = () => htmlResponse('A stack trace', { status: 500, problem });

/** Moves the fake clock on, and lets every promise that can settle do so. */
export const advance = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);

/** A preview whose server and frame do nothing until the test makes them. It needs Vitest's fake timers. */
function previewRig() {
  let stale = { server: false, assets: false };
  const view = {
    document: { title: 'Title' },
    scroll: [0, 0],
    holdsAttachedPage: true,
    prepare: vi.fn(async (_url, response) => response),
    show: vi.fn(),
    patch: vi.fn(() => true),
    applyHot: vi.fn(async () => []),
    restoreStyles: vi.fn(),
    tellPage: vi.fn(),
    returnTo: vi.fn(),
    showOwnBackground: vi.fn(),
    reconnect: vi.fn(),
  };
  const rig = {
    view,
    /** Every page that the server has been asked for, oldest first. */
    fetches: [],
    announced: [],
    typing: new Typing(() => {}),
    problems: { page: [], browser: [] },
    applyEdits: vi.fn(async () => {
      const applied = stale;
      stale = { server: false, assets: false };
      return applied;
    }),
    startPage: vi.fn(),
    /** What the owner's page was told last. */
    page: () => rig.announced.at(-1),
    /** The text of each response that was sent to the frame. */
    shown: () => view.show.mock.calls.map(([, { body }]) => new TextDecoder().decode(body)),
    /** Answers a fetch, by default the latest. With `url`, the answer comes from there, as after a redirect. */
    async answer(response, { fetch = rig.fetches.at(-1), url = fetch.request.url } = {}) {
      fetch.resolve({ url, response: typeof response === 'string' ? htmlResponse(response) : response });
      await advance();
    },
    async finishLoading(load = { page: 'delivered' }) {
      rig.frame.loaded(load);
      await advance();
    },
    /** Navigates, answers, and lets the frame load the page. */
    async visit(path, response = `<p>${path}</p>`) {
      void rig.preview.navigate({ url: urlOf(path) });
      await rig.answer(response);
      await rig.finishLoading();
    },
    async edit(effect = { server: true }) {
      stale = { ...stale, ...effect };
      rig.preview.followEdit();
      await advance();
    },
  };
  rig.preview = new Preview({
    createView(listener, history) {
      Object.assign(rig, { frame: listener, history });
      return view;
    },
    fetchPage: (request) => new Promise((resolve, reject) => rig.fetches.push({ request, resolve, reject })),
    notices: {
      set: (source, problems) => (rig.problems[source] = problems),
      add: (source, problem) => rig.problems[source].push(problem),
      hold: (work) => work(),
    },
    typing: rig.typing,
    applyEdits: rig.applyEdits,
    startPage: rig.startPage,
    announce: (state) => rig.announced.push(state),
  });
  return rig;
}

/** The rig of the test that is running, in a file that has called `rigEachTest`. */
export let rig;

export function rigEachTest() {
  beforeEach(() => {
    vi.useFakeTimers();
    rig = previewRig();
  });
  afterEach(() => vi.useRealTimers());
}

export const startNavigation = (path, rest = {}) => rig.preview.navigate({ url: urlOf(path), ...rest });
