import type { ConfigInfo, PackageInfo } from '../../../protocol/reports.ts';
import { ROOT } from '../../core/files/paths.ts';
import type { Site } from '../../core/site/site.ts';
import { readManifest } from '../../packages/manifest.ts';
import { PROVIDED_VERSIONS } from '../../packages/shipped/versions.ts';

/** Like `astro info`, this reads the config as it is written, before integrations have changed it. */
export function configInfo(site: Site | undefined): ConfigInfo {
  if (!site?.writtenConfig) throw new Error('The config could not be loaded.');
  const { files, writtenConfig } = site;
  const { output = 'static', adapter, integrations } = writtenConfig;

  function describe(integration: unknown): PackageInfo {
    const name = String(Object(integration).name);
    const installed = readManifest(files, `${ROOT}/node_modules/${name}`).version;
    const provided = Object.hasOwn(PROVIDED_VERSIONS, name) ? PROVIDED_VERSIONS[name] : undefined;
    return { name, version: installed ?? provided };
  }

  return {
    output: String(output),
    adapter: adapter && describe(adapter),
    integrations: [integrations].flat(2).filter(Boolean).map(describe),
  };
}
