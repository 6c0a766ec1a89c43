import { applyEdits, modify, parse } from 'jsonc-parser';
import type { FileChanges } from '../../protocol/files.ts';
import type { Fix } from '../../protocol/reports.ts';
import { disk } from '../files/file-system.ts';
import { absolutePath, projectPath } from '../files/paths.ts';
import { writtenText } from '../files/stand-ins.ts';
import { SHIPPED_VERSIONS } from '../shipped/versions.ts';
import { configFile } from '../site/create-site.ts';
import { addIntegration } from './edit-config.ts';
import { FRAMEWORKS, type Framework } from './frameworks.ts';

const EMPTY_CONFIG = `import { defineConfig } from 'astro/config';\n\nexport default defineConfig({});\n`;

/** So that the project still runs once it is exported. */
function withDependencies(manifest: string, framework: Framework): string {
  const { integration, runtime } = FRAMEWORKS[framework];
  const { dependencies, devDependencies } = parse(manifest) ?? {};
  const formattingOptions = { insertSpaces: !manifest.includes('\n\t'), tabSize: 2 };
  return [integration, runtime, ...(framework === 'react' ? ['react-dom'] : [])]
    .filter((name) => !dependencies?.[name] && !devDependencies?.[name])
    .reduce(
      (text, name) =>
        applyEdits(text, modify(text, ['dependencies', name], `^${SHIPPED_VERSIONS[name]}`, { formattingOptions })),
      manifest,
    );
}

/** What `astro add` would do. Undefined for a config that is too indirect to edit safely. */
export function integrationFix(framework: Framework): Fix | undefined {
  const { integration } = FRAMEWORKS[framework];
  const file = configFile() ?? absolutePath('astro.config.mjs');
  const config = addIntegration(writtenText(file) ?? EMPTY_CONFIG, framework, integration);
  if (!config) return undefined;
  const changes: FileChanges = { [projectPath(file)]: config };
  const manifest = disk.text(absolutePath('package.json'));
  if (manifest) changes['package.json'] = withDependencies(manifest, framework);
  return { label: `Add ${integration} to the config`, changes };
}
