import { beforeEach, describe, expect, it } from 'vitest';
import { EDIT_WAIT_MS } from '../../../web/host/preview/preview.ts';
import {
  advance,
  errorResponse,
  htmlResponse,
  problem,
  rig,
  rigEachTest,
  startNavigation,
  urlOf,
} from './preview-rig.ts';

rigEachTest();

describe('an edit', () => {
  it('runs nothing before the first navigation', async () => {
    await rig.edit();
    expect(rig.applyEdits).not.toHaveBeenCalled();
    expect(rig.fetches).toEqual([]);
  });

  it('fetches nothing when it changed nothing that has been used', async () => {
    await rig.visit('/');
    await rig.edit({});
    expect(rig.fetches).toHaveLength(1);
  });

  it('always tries a missing page again', async () => {
    await rig.visit('/', htmlResponse('Not found', { status: 404 }));
    await rig.edit({});
    expect(rig.fetches).toHaveLength(2);
  });

  it('is patched into the page without the preview ever saying that it is loading', async () => {
    await rig.visit('/', 'one');
    rig.announced.length = 0;
    await rig.edit();
    await rig.answer('two');
    expect(rig.view.patch).toHaveBeenCalledWith('one', 'two');
    expect(rig.shown()).toEqual(['one']);
    expect(rig.announced).toMatchObject([{ loading: false }]);
  });

  it('reloads a page that cannot be patched, and keeps its scroll position', async () => {
    await rig.visit('/', 'one');
    rig.view.patch.mockReturnValue(false);
    rig.view.scroll = [0, 80];
    await rig.edit();
    await rig.answer('two');
    expect(rig.shown()).toEqual(['one', 'two']);
    expect(rig.history.current.scroll).toEqual([0, 80]);
  });

  it('reloads the page and its files when a script or an image has changed', async () => {
    await rig.visit('/', 'one');
    await rig.edit({ assets: true });
    await rig.answer('one');
    expect(rig.shown()).toEqual(['one', 'one']);
    expect(rig.view.prepare).toHaveBeenLastCalledWith(urlOf('/'), expect.anything(), false);
  });

  it('reloads a page that has moved to another path by script', async () => {
    await rig.visit('/', 'one');
    rig.frame.moved(true);
    await rig.edit();
    await rig.answer('two');
    expect(rig.shown()).toEqual(['one', 'two']);
  });

  it('follows a new redirect in the same history entry', async () => {
    await rig.visit('/');
    await rig.edit();
    await rig.answer('moved', { url: urlOf('/new') });
    await rig.finishLoading();
    expect(rig.page()).toMatchObject({ path: '/new', canGoBack: false });
  });

  it('leaves the last good page under an error, and patches that page once the error is mended', async () => {
    await rig.visit('/', 'good');
    await rig.edit();
    await rig.answer(errorResponse());
    expect([rig.page().status, rig.problems.page, rig.shown()]).toEqual([500, [problem], ['good']]);
    await rig.edit();
    await rig.answer('mended');
    expect([rig.page().status, rig.problems.page]).toEqual([200, []]);
    expect(rig.view.patch).toHaveBeenCalledWith('good', 'mended');
  });

  it('reports an engine that could not apply it', async () => {
    await rig.visit('/');
    rig.applyEdits.mockRejectedValueOnce(new Error('Gone'));
    await rig.edit();
    expect(rig.problems.page).toEqual([{ severity: 'error', message: 'Error: Gone' }]);
  });

  it('shares one fetch with the others that came while the one before was being shown', async () => {
    await rig.visit('/');
    for (let edits = 0; edits < 4; edits++) await rig.edit();
    expect(rig.fetches).toHaveLength(2);
    await rig.answer('first edit');
    await rig.answer('the other three');
    await advance(EDIT_WAIT_MS);
    expect(rig.fetches).toHaveLength(3);
  });

  it('cancels a slow edit before it, and still reloads the files that that edit changed', async () => {
    await rig.visit('/', 'one');
    await rig.edit({ assets: true });
    await rig.edit({});
    await advance(EDIT_WAIT_MS);
    await rig.answer('new');
    await rig.answer('old', { fetch: rig.fetches[1] });
    expect(rig.shown()).toEqual(['one', 'new']);
  });

  it('starts a slow navigation again', async () => {
    void startNavigation('/slow');
    await rig.edit();
    await advance(EDIT_WAIT_MS);
    expect(rig.fetches.map(({ request }) => request.url.pathname)).toEqual(['/slow', '/slow']);
  });

  it('waits for the answer to a form, and never sends the form twice', async () => {
    const form = new Request(urlOf('/send'), { method: 'POST' });
    void startNavigation('/send', { form });
    await rig.edit();
    await advance(10 * EDIT_WAIT_MS);
    expect(rig.fetches).toHaveLength(1);
    await rig.answer('sent');
    await rig.finishLoading();
    expect(rig.fetches.map(({ request }) => request.form)).toEqual([form, undefined]);
  });

  it('reloads a page that is still arriving, and keeps the position saved for that page', async () => {
    await rig.visit('/', 'one');
    rig.view.scroll = [0, 80];
    void rig.preview.traverse(0);
    await rig.answer('one');
    rig.view.scroll = [0, 0];
    rig.frame.parsed();
    await rig.edit();
    await rig.answer('two');
    expect(rig.shown()).toEqual(['one', 'one', 'two']);
    expect(rig.history.current.scroll).toEqual([0, 80]);
  });

  it('causes no reload later if a navigation has already shown it', async () => {
    await rig.edit({ assets: true });
    await rig.visit('/');
    await rig.edit({});
    expect(rig.fetches).toHaveLength(1);
  });
});

describe('a hot update', () => {
  const hot = (rest = {}) => ({
    hot: { styles: [], links: [], modules: [{}], pruned: [], hasNewFiles: true, isIncomplete: false, ...rest },
  });
  beforeEach(() => rig.visit('/', 'one'));

  it('is applied before the server has rendered, and that render only replaces the HTML on record', async () => {
    await rig.edit(hot());
    expect(rig.view.applyHot).toHaveBeenCalledOnce();
    await rig.answer('two');
    expect([rig.shown(), rig.preview.html, rig.view.patch.mock.calls]).toEqual([['one'], 'two', []]);
  });

  it('does not wait for the render that follows the one before it', async () => {
    await rig.edit(hot());
    await rig.edit(hot());
    expect(rig.view.applyHot).toHaveBeenCalledTimes(2);
  });

  it('is still followed by a render if an edit with no effect has cancelled the first', async () => {
    await rig.edit(hot());
    await rig.edit({});
    await rig.answer('two');
    expect([rig.shown(), rig.preview.html]).toEqual([['one'], 'two']);
  });

  it('becomes a reload with fresh files if the page cannot take it', async () => {
    rig.view.applyHot.mockResolvedValue(undefined);
    await rig.edit(hot());
    await rig.answer('two');
    expect(rig.shown()).toEqual(['one', 'two']);
    expect(rig.startPage).toHaveBeenCalledTimes(2);
  });

  it('keeps a later reload from using the files that it has replaced', async () => {
    await rig.edit(hot());
    await rig.answer('two');
    await rig.edit();
    await rig.answer('three');
    expect(rig.view.prepare).toHaveBeenLastCalledWith(urlOf('/'), expect.anything(), false);
  });

  it('shows an error of the server over the page, and leaves the page when that is mended', async () => {
    await rig.edit(hot());
    await rig.answer(errorResponse());
    expect([rig.page().status, rig.problems.page]).toEqual([500, [problem]]);
    await rig.edit(hot());
    await rig.answer('two');
    expect([rig.page().status, rig.problems.page, rig.shown()]).toEqual([200, [], ['one']]);
  });

  it('does not hide an earlier edit of the markup that has not been shown', async () => {
    await rig.edit();
    await rig.answer(errorResponse());
    await rig.edit(hot());
    await rig.answer('two');
    expect(rig.shown()).toEqual(['one', 'two']);
  });

  it('falls back to the new HTML if that has a stylesheet for which the page has no element', async () => {
    rig.view.applyHot.mockResolvedValue(['p{color:red}']);
    await rig.edit(hot({ modules: [], hasNewFiles: false }));
    await rig.answer('<style>p{color:red}</style>');
    expect(rig.view.patch).toHaveBeenCalledOnce();
  });
});
