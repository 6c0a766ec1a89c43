// Serves Orrery from the author's own site, in the dev server and in a build.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroIntegration, AstroIntegrationLogger } from 'astro';
import { SETTINGS_PATH, type DeploymentSettings } from '../../protocol/deployment.ts';
import { configuredRegistry } from '../../headless/registry.ts';
import { sendFile } from '../../cli/deployment/send-file.ts';
import { answerBelow } from '../dev-requests.ts';
import { embeddableFiles, filesFor } from './files.ts';
import type { EmbedLedger } from './ledger.ts';

/** Below the site's base. */
export const OWN_FOLDER = '_orrery';

interface OwnSite {
  ownPath: string;
  deployment: string;
  ledger: EmbedLedger;
  registry?: string;
  allFiles?: boolean;
}

export function ownSite({ ownPath, deployment, ledger, registry, allFiles }: OwnSite): AstroIntegration {
  const settings = () =>
    JSON.stringify({
      sandboxOrigin: 'self',
      ownEmbedsOnly: true,
      registry: (registry ??= configuredRegistry()),
    } satisfies DeploymentSettings);

  async function write(dir: URL, logger: AstroIntegrationLogger): Promise<void> {
    const usages = ledger.usages();
    if (!usages.length && !allFiles) return;
    const files = allFiles ? embeddableFiles(deployment) : await filesFor(deployment, usages);
    const out = path.join(fileURLToPath(dir), OWN_FOLDER);
    let bytes = 0;
    for (const file of files) {
      fs.mkdirSync(path.dirname(path.join(out, file)), { recursive: true });
      fs.copyFileSync(path.join(deployment, file), path.join(out, file));
      bytes += fs.statSync(path.join(out, file)).size;
    }
    fs.writeFileSync(path.join(out, SETTINGS_PATH), settings());
    logger.info(`Wrote ${files.length + 1} files (${Math.round(bytes / 1e6)} MB) to ${OWN_FOLDER}/.`);
  }

  let written: Promise<void> | undefined;
  return {
    name: 'orrery-playground/files',
    hooks: {
      'astro:server:setup'({ server }) {
        let files: Set<string> | undefined;
        answerBelow(server, ownPath, async (name, request, response) => {
          files ??= new Set(embeddableFiles(deployment));
          if (name === SETTINGS_PATH) response.writeHead(200, { 'Content-Type': 'application/json' }).end(settings());
          else if (files.has(name))
            await sendFile(request, response.setHeader('Cache-Control', 'no-cache'), path.join(deployment, name));
        });
      },
      // An adapter may gather the site's files when the build is done, so the earlier hook is better. Astro skips that
      // one if no page is prerendered.
      'astro:build:generated': ({ dir, logger }) => (written ??= write(dir, logger)),
      'astro:build:done': ({ dir, logger }) => (written ??= write(dir, logger)),
    },
  };
}
