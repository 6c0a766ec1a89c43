import { LOCK_OF } from '../packages/files.ts';
import type { ConfigInfo, PackageInfo } from '../../protocol/reports.ts';
import type { Project } from '../project.ts';

export interface Environment {
  /** The version of Astro that ran. It is missing if the project has not run. */
  version?: string;
  /** Missing if the config could not be loaded. */
  config?: ConfigInfo;
  userAgent: string;
}

/** `astro info` starts its values in this column. */
const COLUMN = 25;
/** A project chooses these names, so one may be of any length. */
const LONGEST_VALUE = 200;
const MOST_INTEGRATIONS = 50;

/** Android and ChromeOS also say Linux, and iOS also says Mac, so the order matters. */
const SYSTEMS = {
  Android: 'Android',
  CrOS: 'ChromeOS',
  'like Mac': 'iOS',
  Mac: 'macOS',
  Windows: 'Windows',
  Linux: 'Linux',
};

export const managerOf = (files: Project['files']) =>
  (Object.keys(LOCK_OF) as (keyof typeof LOCK_OF)[]).find((manager) => Object.hasOwn(files, LOCK_OF[manager])) ?? 'npm';

const withVersion = ({ name, version }: PackageInfo) => (version ? `${name} (v${version})` : name);

function configRows(config: ConfigInfo | undefined): Record<string, string | string[]> {
  if (!config) return { Output: 'unknown', Adapter: 'unknown', Integrations: 'unknown' };
  const { output, adapter, integrations } = config;
  return {
    Output: output,
    Adapter: adapter ? withVersion(adapter) : 'none',
    Integrations: integrations.length ? integrations.slice(0, MOST_INTEGRATIONS).map(withVersion) : 'none',
  };
}

/** The text that `astro info` prints. It has no row for Vite, as the command has none where Vite is not installed. */
export function astroInfo({ files, astro }: Project, { version, config, userAgent }: Environment): string {
  const rows = {
    Astro: version ? `v${version}` : `${astro?.replace(/^(?=\d)/, 'v') ?? 'unknown'} (has not run)`,
    Node: 'none (Orrery runs Astro in the browser)',
    System: Object.entries(SYSTEMS).find(([word]) => userAgent.includes(word))?.[1] ?? 'unknown',
    'Package Manager': managerOf(files),
    ...configRows(config),
  };
  const oneLine = (value: string) => value.replace(/\s+/g, ' ').slice(0, LONGEST_VALUE);
  return Object.entries(rows)
    .flatMap(([label, values]) => [values].flat().map((value, at) => (at ? '' : label).padEnd(COLUMN) + oneLine(value)))
    .join('\n');
}
