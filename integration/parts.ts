// The integration is a list of parts, each an Astro integration with one job. This file settles what they share.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroIntegration, HookParameters } from 'astro';
import { packagedDeployment } from '../headless/installation.ts';
import { publicRegistry } from '../headless/registry.ts';
import { addToProcessor } from '../markdown-plugin/astro.ts';
import type { EmbedSettings } from '../markdown-plugin/embed-maker.ts';
import { optionFault } from '../markdown-plugin/fence-options.ts';
import { component } from './component.ts';
import { faultNodes, overlay } from './overlay.ts';
import type { OrreryOptions } from './options.ts';
import { EmbedLedger } from './own-site/ledger.ts';
import { OWN_FOLDER, ownSite } from './own-site/serve.ts';

const OPTION_TYPES: Record<keyof OrreryOptions, string> = {
  site: 'string',
  storePages: 'boolean',
  loading: 'string',
  baseStyle: 'boolean',
  registry: 'string',
  allFiles: 'boolean',
};

function checkOptions(options: OrreryOptions): void {
  for (const [name, value] of Object.entries(options)) {
    const type = OPTION_TYPES[name as keyof OrreryOptions];
    let fault: string | undefined;
    if (!type) fault = `is not an option. The options are ${Object.keys(OPTION_TYPES).join(', ')}`;
    else if (value === undefined) continue;
    else if (typeof value !== type) fault = `must be a ${type}`;
    else if (name === 'loading') fault = optionFault(name, value);
    else if (name === 'site' && !/^(https?:\/)?\//.test(value)) fault = 'must be a URL such as https://play.example/';
    else if (name === 'registry' && !publicRegistry(value)) fault = 'must be an http or https URL';
    if (fault) throw new Error(`In orrery(), "${name}" ${fault}.`);
  }
}

const fences = (settings: EmbedSettings, version: string): AstroIntegration => ({
  name: 'orrery-playground/fences',
  hooks: { 'astro:config:setup': ({ config }) => addToProcessor(config, settings, version) },
});

/** The parts are set up after the site's other integrations, which may have replaced its Markdown processor. */
export function addParts(options: OrreryOptions, setup: HookParameters<'astro:config:setup'>): void {
  checkOptions(options);
  const { config, command, updateConfig } = setup;
  if (command === 'preview') return;
  const { site, storePages = true, loading = 'demand', baseStyle, allFiles } = options;
  const registry = options.registry && publicRegistry(options.registry);
  const cacheDir = fileURLToPath(config.cacheDir);
  const ownPath = `${config.base.replace(/^\/?/, '/').replace(/\/?$/, '/')}${OWN_FOLDER}/`;
  const deployment = packagedDeployment();
  const ledger = new EmbedLedger(path.join(cacheDir, 'orrery-embeds'), deployment);
  const settings: EmbedSettings = {
    ...{ site: site ?? ownPath, fit: true, storePages, loading, baseStyle, registry, cacheDir },
    onEmbed(embed, source) {
      // The author's site has no app to open a project in.
      if (!site) embed.options.zip = '';
      ledger.note(embed, source);
    },
    showFault: command === 'dev' ? (message, place) => faultNodes(message, place, ownPath) : undefined,
  };
  updateConfig({
    integrations: [
      fences(settings, `${ledger.version} ${command === 'dev'}`),
      component(settings),
      overlay(ownPath),
      ...(site ? [] : [ownSite({ ownPath, deployment, ledger, registry, allFiles })]),
    ],
  });
}
