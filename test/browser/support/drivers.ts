// Playwright drives only its own builds of Firefox and WebKit, so the system's are driven through their own protocols.
// A driver finds an element by a trail of selectors, each but the last naming an iframe, and looks inside shadow roots.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { expect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { PARTITIONED_STORAGE, chromiumPath, firefoxPath, hasWebKit } from './browsers.ts';

/** Runs in the page. A selector may end in `::text(…)`. */
function deepQuery(selector) {
  const [, css, text = ''] = /^(.*?)(?:::text\((.*)\))?$/.exec(selector);
  const roots = [document];
  for (const root of roots) {
    const found = [...root.querySelectorAll(css)].find((element) => element.textContent.includes(text));
    if (found) return found;
    roots.push(...[...root.querySelectorAll('*')].flatMap((element) => element.shadowRoot ?? []));
  }
  throw new Error(`Nothing matches ${selector}`);
}

async function puppeteerDriver(options) {
  const browser = await puppeteer.launch({ defaultViewport: { width: 1280, height: 800 }, ...options });
  const page = await browser.newPage();
  async function find(trail) {
    let element;
    for (const selector of trail)
      element = await (element ? await element.contentFrame() : page).evaluateHandle(deepQuery, selector);
    return element;
  }
  return {
    goto: (url) => page.goto(url, { waitUntil: 'domcontentloaded' }),
    evaluate: async (trail, work) => (await find(trail)).evaluate(work),
    click: async (trail) => (await find(trail)).click(),
    type: async (trail, text) => (await find(trail)).type(text),
    close: () => browser.close(),
  };
}

export async function freePort() {
  const server = net.createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const COMMAND_MS = 60_000;

async function webKitDriver() {
  const port = await freePort();
  // WebKit's own sandbox needs user namespaces, which a container may not have.
  const env = { ...process.env, WEBKIT_DISABLE_SANDBOX_THIS_IS_DANGEROUS: '1' };
  const server = spawn('xvfb-run', ['-a', '-s', '-screen 0 1400x900x24', 'WebKitWebDriver', `--port=${port}`], {
    env,
    detached: true,
    stdio: 'ignore',
  });
  let base = `http://127.0.0.1:${port}`;
  async function send(path, body, method = 'POST') {
    // WebKit's driver can wait for ever on a frame that has gone.
    const signal = AbortSignal.timeout(COMMAND_MS);
    const { value } = await (await fetch(base + path, { method, body: JSON.stringify(body), signal })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  await expect(() => send('/status', undefined, 'GET')).toPass();
  base += `/session/${(await send('/session', { capabilities: {} })).sessionId}`;
  await send('/timeouts', { script: COMMAND_MS });
  await send('/window/rect', { width: 1280, height: 850 });
  const run = (work, argument) => send('/execute/sync', { script: `return (${work})(arguments[0])`, args: [argument] });
  async function find(trail) {
    let element = null;
    for (const selector of trail) {
      await send('/frame', { id: element });
      element = await run(deepQuery, selector);
    }
    return element;
  }
  const pathOf = async (trail) => `/element/${Object.values(await find(trail))[0]}`;
  return {
    goto: (url) => send('/url', { url }),
    evaluate: async (trail, work) => run(work, await find(trail)),
    click: async (trail) => send(`${await pathOf(trail)}/click`, {}),
    type: async (trail, text) => send(`${await pathOf(trail)}/value`, { text }),
    close: () => send('', undefined, 'DELETE').finally(() => process.kill(-server.pid)),
  };
}

const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** Firefox stops an idle service worker after 30 s, or after 60 s if it owes an answer. The tests shorten both. */
const IDLE_PREFERENCES = {
  'dom.serviceWorkers.idle_timeout': 6000,
  'dom.serviceWorkers.idle_extended_timeout': 1000,
};

export const drivers = {
  Chromium: {
    isInstalled: !!chromiumPath(),
    open: () =>
      puppeteerDriver({
        executablePath: chromiumPath(),
        args: [...PARTITIONED_STORAGE, ...asRoot, '--disable-component-update'],
      }),
  },
  Firefox: {
    isInstalled: !!firefoxPath(),
    open: () =>
      puppeteerDriver({
        browser: 'firefox',
        executablePath: firefoxPath(),
        extraPrefsFirefox: process.env.ORRERY_REAL_IDLE ? {} : IDLE_PREFERENCES,
      }),
  },
  WebKit: { isInstalled: hasWebKit(), open: webKitDriver },
};

/** Gives a driver the few methods of a Playwright context that the conformance runner calls. */
export function asContext(driver) {
  /** `work` is a function or an expression. Its result travels as JSON, which is the same in every protocol. */
  const evaluateIn = (trail) => async (work, argument) => {
    const code = typeof work === 'string' ? work : `(${work})(${JSON.stringify(argument)})`;
    const send = `return Promise.resolve((0, eval)(${JSON.stringify(code)})).then((value) =>
      JSON.stringify({ value }, (_, part) => (part instanceof Uint8Array ? { bytes: [...part] } : part)))`;
    const text = await driver.evaluate([...trail, 'html'], new Function(send));
    return JSON.parse(text, (_, part) => (Array.isArray(part?.bytes) ? new Uint8Array(part.bytes) : part)).value;
  };
  const preview = ['iframe', 'iframe[name=orrery-preview]'];
  const whenThere = (act) => async (selector, text) => {
    await expect(() => driver.evaluate([...preview, selector], () => true)).toPass({ timeout: 20_000 });
    await act([...preview, selector], text);
  };
  const frame = {
    name: () => 'orrery-preview',
    evaluate: evaluateIn(preview),
    click: whenThere(driver.click),
    // WebKit gives a cross-origin frame no focus until the user has touched it.
    fill: whenThere((trail, text) => driver.click(trail).then(() => driver.type(trail, text))),
  };
  const page = {
    on: () => page,
    goto: driver.goto,
    evaluate: evaluateIn([]),
    frames: () => [frame],
    close: () => driver.goto('about:blank'),
  };
  return { newPage: async () => page };
}
