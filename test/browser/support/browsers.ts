import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

export const findOnPath = (...names: string[]) =>
  names
    .flatMap((name) => process.env.PATH!.split(path.delimiter).map((folder) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));

export const chromiumPath = () =>
  process.env.CHROME_PATH ??
  findOnPath('chromium', 'chromium-browser', 'google-chrome') ??
  [chromium.executablePath()].find(fs.existsSync);

export const firefoxPath = () => findOnPath('firefox-esr', 'firefox');

export const hasWebKit = () => ['WebKitWebDriver', 'xvfb-run', 'xauth'].every((name) => findOnPath(name));

/** Debian puts nginx in a folder that only root has on its PATH. */
export const nginxPath = () => findOnPath('nginx') ?? ['/usr/sbin/nginx'].find(fs.existsSync);

/**
 * Playwright switches off storage partitioning, and Debian's Chromium then refuses a cross-site frame its service worker.
 * This list replaces Playwright's: it leaves partitioning on, as people have it, and keeps the browser off the network.
 * It also drops the address bar's pop-ups, which cost every new window about a second of processor time.
 */
export const PARTITIONED_STORAGE = [
  '--disable-features=AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,HttpsUpgrades,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,Translate,WebUIOmniboxAimPopup,WebUIOmniboxPopup',
];
