import { describe, expect, it, vi } from 'vitest';
import { STILL_LOADING_MS } from '../../../web/host/preview/load-watch.ts';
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

describe('a navigation', () => {
  it('announces its path at once, and leaves the old page in the frame until the server answers', async () => {
    await rig.visit('/', 'home');
    void startNavigation('/about');
    await advance();
    expect(rig.page()).toMatchObject({ path: '/about', loading: true });
    expect(rig.shown()).toEqual(['home']);
  });

  it('goes on although the page that it leaves reloads itself', async () => {
    await rig.visit('/', 'home');
    void startNavigation('/about');
    await advance();
    rig.frame.traverse(0);
    await advance();
    expect(rig.page()).toMatchObject({ path: '/about', loading: true });
  });

  it('resolves only when the frame has loaded the page', async () => {
    const done = vi.fn();
    void startNavigation('/').then(done);
    await rig.answer('home');
    expect(done).not.toHaveBeenCalled();
    await rig.finishLoading();
    expect(done).toHaveBeenCalled();
    expect(rig.page()).toMatchObject({ path: '/', title: 'Title', status: 200, loading: false });
    expect(rig.preview.html).toBe('home');
  });

  it('is cancelled by a later one, even if its answer comes last', async () => {
    const both = Promise.all([startNavigation('/slow'), startNavigation('/fast')]);
    await rig.answer('fast');
    await rig.answer('slow', { fetch: rig.fetches[0] });
    await rig.finishLoading();
    await both;
    expect(rig.shown()).toEqual(['fast']);
    expect(rig.page()).toMatchObject({ path: '/fast', canGoBack: false });
  });

  it('ends at the address that a redirect led to', async () => {
    void startNavigation('/admin');
    await rig.answer('sign in', { url: urlOf('/sign-in') });
    await rig.finishLoading();
    expect(rig.page()).toMatchObject({ path: '/sign-in', canGoBack: false });
  });

  it('stays on the old page when the answer is a download', async () => {
    await rig.visit('/', 'home');
    void startNavigation('/a.zip');
    await rig.answer(htmlResponse('zip', { headers: [['content-type', 'application/zip']] }));
    expect(rig.shown()).toEqual(['home', 'zip']);
    expect(rig.page()).toMatchObject({ path: '/', loading: false, canGoBack: false });
    expect(rig.preview.html).toBe('home');
  });

  it('shows a server error as a problem over an empty page', async () => {
    await rig.visit('/', errorResponse());
    expect(rig.shown()).toEqual(['']);
    expect(rig.problems.page).toEqual([problem]);
  });

  it('reports a fetch that failed, and stops loading', async () => {
    await rig.visit('/');
    const done = startNavigation('/about');
    rig.fetches.at(-1).reject(new Error('No connection'));
    await done;
    expect(rig.problems.page[0].message).toContain('No connection');
    expect(rig.page()).toMatchObject({ path: '/', loading: false });
  });

  it('gives the arriving page its referrer', async () => {
    void startNavigation('/', { referrer: 'http://sandbox.test/from' });
    await rig.answer('home');
    expect(rig.frame.referrer()).toBe('http://sandbox.test/from');
  });

  it('stops waiting, with a warning, for a page that never finishes loading', async () => {
    void startNavigation('/');
    await rig.answer('endless');
    await advance(STILL_LOADING_MS - 1);
    expect(rig.page().loading).toBe(true);
    await advance(1);
    expect(rig.page().loading).toBe(false);
    expect(rig.problems.browser).toMatchObject([{ severity: 'warning' }]);
  });

  it('gives no such warning for a page that has loaded', async () => {
    await rig.visit('/');
    await advance(STILL_LOADING_MS);
    expect(rig.problems.browser).toEqual([]);
  });
});

describe('the history', () => {
  it('gets no new entry for the address that is already shown', async () => {
    await rig.visit('/');
    await rig.visit('/');
    expect(rig.history.length).toBe(1);
  });

  it('goes back to a page with the scroll position that it was left at', async () => {
    await rig.visit('/');
    rig.view.scroll = [0, 120];
    await rig.visit('/about');
    rig.view.scroll = [0, 5];
    void rig.preview.traverse(-1);
    await rig.answer('home');
    await rig.finishLoading();
    expect(rig.page()).toMatchObject({ path: '/', canGoBack: false, canGoForward: true });
    expect(rig.history.current.scroll).toEqual([0, 120]);
  });

  it('moves between entries that one page made without a fetch, and only after the call has returned', async () => {
    await rig.visit('/');
    const first = rig.history.current;
    rig.history.push({ url: urlOf('/#two'), state: null, page: first.page });
    void rig.preview.traverse(-1);
    expect(rig.view.returnTo).not.toHaveBeenCalled();
    await advance();
    expect(rig.view.returnTo).toHaveBeenCalledWith(first);
    expect(rig.fetches).toHaveLength(1);
  });

  it('does nothing when asked to go past its end', async () => {
    await rig.visit('/');
    await rig.preview.traverse(1);
    expect(rig.fetches).toHaveLength(1);
  });

  it('can reload the first page before the server has answered', () => {
    void startNavigation('/first');
    void rig.preview.traverse(0);
    expect(rig.fetches.map(({ request }) => request.url.pathname)).toEqual(['/first', '/first']);
  });

  it('gets an entry for a page that the frame went to by itself', async () => {
    await rig.visit('/');
    rig.frame.attached(urlOf('/elsewhere'));
    await rig.finishLoading();
    expect(rig.page()).toMatchObject({ path: '/elsewhere', canGoBack: true });
  });
});

describe("the frame's load event", () => {
  it('is ignored while the next page is being fetched', async () => {
    void startNavigation('/');
    await rig.finishLoading();
    expect(rig.page().loading).toBe(true);
  });

  it('is ignored when it belongs to the page before the arriving one', async () => {
    void startNavigation('/');
    await rig.answer('home');
    await rig.finishLoading({ page: 'earlier' });
    expect(rig.page().loading).toBe(true);
  });

  it('leads to a new connection and another fetch when the page was not delivered', async () => {
    void startNavigation('/');
    await rig.answer('home');
    await rig.finishLoading({ page: 'lost', strayUrl: urlOf('/') });
    expect(rig.view.reconnect).toHaveBeenCalledOnce();
    expect(rig.fetches).toHaveLength(2);
  });

  it('repeats a navigation that went to the network instead of the project', async () => {
    await rig.visit('/');
    await rig.finishLoading({ page: 'delivered', strayUrl: urlOf('/stray') });
    expect(rig.page()).toMatchObject({ path: '/stray', loading: true });
  });
});
