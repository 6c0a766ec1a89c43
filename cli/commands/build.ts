import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { warn } from '../../headless/text.ts';
import { withJsonChanges } from '../../project/tutorial/lessons.ts';
import { parse, registryOption, UsageError, warnOfSecrets, type Command } from '../command.ts';
import { packagedDeployment, COMPRESSION_CACHE, PAGE_CACHE } from '../../headless/installation.ts';
import { isInside } from '../paths.ts';
import { compressDeployment, encodings } from '../deployment/compress.ts';
import { writeDeploymentFiles } from '../deployment/deployment-files.ts';
import { RECORD_PATH } from '../deployment/earlier-build.ts';
import { fitToHost, STATIC_HOSTS } from '../deployment/hosts.ts';
import { replaceBuild } from '../deployment/replace-build.ts';
import { pageStore } from '../../headless/stored/page-store.ts';
import { firstPagesOfTutorial, writeStoredPages } from '../write-stored-pages.ts';
import { compileTutorial } from '../tutorial/compile-tutorial.ts';
import { writeTutorials } from '../tutorial/write-tutorials.ts';

function baseOption(value = '/'): string {
  const parts = value.split('/').filter(Boolean);
  if (parts.every((part) => /^(?!\.+$)[^\s:*?#\\]+$/.test(part))) return encodeURI(['', ...parts, ''].join('/'));
  throw new UsageError(`--base takes a path such as /playground/, not "${value}".`);
}

function sandboxOriginOption(value?: string): string | undefined {
  if (value === undefined || value === 'self') return value;
  const [, scheme, wildcard = '', host] = /^(https?:\/\/)(\*\.)?([^*/?#@]+)\/?$/.exec(value) ?? [];
  if (host && URL.canParse(scheme + host)) return scheme + wildcard + new URL(scheme + host).host;
  throw new UsageError(`--sandbox-origin takes https://*.HOST, https://HOST or self, not "${value}".`);
}

function appUrlOption(value: string | undefined, sandboxOrigin?: string): string | undefined {
  if (value === undefined) return value;
  if (!/^https?:\/\/[^*?#@]+$/.test(value) || !URL.canParse(value))
    throw new UsageError(`--app-url takes an address such as https://play.example/, not "${value}".`);
  const url = new URL(value.replace(/\/?$/, '/'));
  if (url.origin !== sandboxOrigin) return url.href;
  throw new UsageError(
    "--app-url is on the sandbox origin. To run projects on the app's origin, use --sandbox-origin self.",
  );
}

function hostOption(name: string | undefined, sandboxOrigin = ''): string | undefined {
  if (name === undefined) return name;
  if (!Object.hasOwn(STATIC_HOSTS, name)) {
    throw new UsageError(`--host takes one of ${Object.keys(STATIC_HOSTS).join(', ')}, not "${name}".`);
  }
  const { noWildcard } = STATIC_HOSTS[name];
  if (noWildcard && sandboxOrigin.includes('*')) warn(`${noWildcard}, so another host must serve ${sandboxOrigin}.`);
  return name;
}

function keyOption(key?: string): string | undefined {
  if (key === undefined || /^\S+$/.test(key)) return key;
  throw new UsageError('--webcontainer-key takes an API key from StackBlitz, which is not empty and has no spaces.');
}

function validateTutorial(folder: string): void {
  for (const { id, start, solution } of compileTutorial(folder).lessons) {
    const files = { ...withJsonChanges({}, start), ...withJsonChanges({}, solution) };
    warnOfSecrets(files, 'who visits the deployment', `${folder}, lesson ${id}: `);
  }
}

export const build: Command = {
  usage: '--out DIR [options]',
  summary: 'Write a deployment: the playground as files for a static host',
  details: `An earlier build in DIR is replaced. Other files there are kept, at any depth.

To store each lesson's first page, the code of your tutorials runs on this machine with your permissions,
as it does under "astro build".

Options:
  --out DIR                The folder to write
  --host NAME              The static host to suit: cloudflare, cloudflare-dashboard, netlify, github-pages or nginx
  --base PATH              The path that DIR will be served under, for the rules in _headers (default: /)
  --sandbox-origin ORIGIN  Where projects run: https://*.HOST, https://HOST or self
                           (default: *.sandbox.localhost on loopback, and self elsewhere)
  --app-url URL            The app's address, which visitors to a sandbox origin are pointed to
  --registry URL           Where npm packages come from (default: the registry that npm uses)
  --tutorial DIR           A tutorial of your own to include. May be given several times
  --no-stored-pages        Do not run your tutorials' code, and store none of their pages
  --webcontainer-key KEY   The API key that Run on Node gives to StackBlitz. Every visitor can read it`,

  async run(args) {
    const { values } = parse(args, [], {
      out: { type: 'string' },
      host: { type: 'string' },
      'webcontainer-key': { type: 'string' },
      base: { type: 'string' },
      'sandbox-origin': { type: 'string' },
      'app-url': { type: 'string' },
      registry: { type: 'string' },
      tutorial: { type: 'string', multiple: true },
      'no-stored-pages': { type: 'boolean' },
    });
    const { out, tutorial: tutorials = [] } = values;
    if (!out) throw new UsageError('--out is missing.');
    const base = baseOption(values.base);
    const sandboxOrigin = sandboxOriginOption(values['sandbox-origin']);
    const appUrl = appUrlOption(values['app-url'], sandboxOrigin);
    const host = hostOption(values.host, sandboxOrigin);
    const webContainerKey = keyOption(values['webcontainer-key']);
    const registry = registryOption(values.registry);
    const deployment = packagedDeployment();
    if (isInside(deployment, path.resolve(out)))
      throw new Error(`${out} is part of Orrery itself. Choose another folder.`);
    tutorials.forEach(validateTutorial);
    if (fs.existsSync(out) && tutorials.some((folder) => fs.realpathSync(folder) === fs.realpathSync(out))) {
      throw new Error(`${out} is the tutorial's own folder. Choose another folder.`);
    }

    // The deployment is put together in a temporary folder first, so that a failure leaves an earlier build whole.
    const staging = fs.mkdtempSync(path.join(os.tmpdir(), 'orrery-build-'));
    try {
      const isCopy = (file: string) =>
        encodings.some(({ suffix }) => file.endsWith(suffix) && fs.existsSync(file.slice(0, -suffix.length)));
      fs.cpSync(deployment, staging, { recursive: true, filter: (file) => !isCopy(file) });
      writeDeploymentFiles(staging, { sandboxOrigin, appUrl, registry, webContainerKey }, base);
      if (tutorials.length) writeTutorials(staging, tutorials);
      const store = values['no-stored-pages'] ? undefined : pageStore({ deployment, registry, cache: PAGE_CACHE });
      await writeStoredPages(staging, tutorials.flatMap(firstPagesOfTutorial), store);
      // The record is filled in last, but counts towards a host's limit on files.
      fs.writeFileSync(path.join(staging, RECORD_PATH), '');
      if (host) fitToHost(staging, host, base);
      if (!host || STATIC_HOSTS[host].usesCopies) await compressDeployment(staging, COMPRESSION_CACHE);
      replaceBuild(staging, out, host ? STATIC_HOSTS[host].mostFiles : undefined);
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
    console.log(`Wrote the deployment to ${out}`);
  },
};
