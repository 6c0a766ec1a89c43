import { applyEdits, modify, parse } from 'jsonc-parser';
import type { FileChanges } from '../../../protocol/files.ts';
import type { Fix } from '../../../protocol/reports.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { absolutePath, projectPath } from '../../core/files/paths.ts';
import { writtenText } from '../../core/files/rewritten.ts';
import { SHIPPED_VERSIONS } from '../../packages/shipped/versions.ts';
import { configFile } from '../../core/site/config-file.ts';
import { addIntegration } from './edit-config.ts';
import { FRAMEWORKS, type Framework } from './frameworks.ts';

const EMPTY_CONFIG = `import { defineConfig } from 'astro/config';\n\nexport default defineConfig({});\n`;

/** Adds the framework's packages to `package.json`, so that the project still runs once it is exported. */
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

/** Returns a fix that does what `astro add` would, or undefined if the config is too indirect to edit safely. */
export function integrationFix(files: FileSystem, framework: Framework): Fix | undefined {
  const { integration } = FRAMEWORKS[framework];
  const file = configFile(files) ?? absolutePath('astro.config.mjs');
  const config = addIntegration(writtenText(files, file) ?? EMPTY_CONFIG, framework, integration);
  if (!config) return undefined;
  const changes: FileChanges = { [projectPath(file)]: config };
  const manifest = files.text(absolutePath('package.json'));
  if (manifest) changes['package.json'] = withDependencies(manifest, framework);
  return { label: `Add ${integration} to the config`, changes };
}
