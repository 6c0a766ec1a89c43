import { applyEdits, modify, parse } from 'jsonc-parser';
import type { FileChanges } from '../../../protocol/files.ts';
import type { Fix } from '../../../protocol/reports.ts';
import type { FileSystem } from '../../core/files/file-system.ts';
import { absolutePath, projectPath } from '../../core/files/paths.ts';
import { writtenText } from '../../core/files/rewritten.ts';
import { PROVIDED_VERSIONS } from '../../packages/shipped/versions.ts';
import { configFile } from '../../core/site/config-file.ts';
import { addIntegration } from './edit-config.ts';
import { FRAMEWORKS, type Framework } from './frameworks.ts';

const EMPTY_CONFIG = `import { defineConfig } from 'astro/config';\n\nexport default defineConfig({});\n`;

/** Adds packages to `package.json`, if there is one, so that the project still runs once it is exported. */
export function withDependencies(files: FileSystem, packages: string[], range?: string): FileChanges {
  const manifest = files.text(absolutePath('package.json'));
  const { dependencies, devDependencies } = parse(manifest ?? '') ?? {};
  // A package that Orrery does not provide is installed only if it is listed.
  const missing = packages.filter((name) =>
    manifest ? !dependencies?.[name] && !devDependencies?.[name] : range || !PROVIDED_VERSIONS[name],
  );
  const formattingOptions = { insertSpaces: !manifest?.includes('\n\t'), tabSize: 2 };
  const add = (text: string, name: string) => {
    const usual = PROVIDED_VERSIONS[name] ? `^${PROVIDED_VERSIONS[name]}` : '*';
    return applyEdits(text, modify(text, ['dependencies', name], range ?? usual, { formattingOptions }));
  };
  return missing.length ? { 'package.json': missing.reduce(add, manifest || '{\n  "type": "module"\n}\n') } : {};
}

/** Edits the config, or a new one. Returns undefined if `edit` does. */
export function editedConfig(files: FileSystem, edit: (code: string) => string | undefined): FileChanges | undefined {
  const file = configFile(files) ?? absolutePath('astro.config.mjs');
  const code = edit(writtenText(files, file)?.trim() ? writtenText(files, file)! : EMPTY_CONFIG);
  return code ? { [projectPath(file)]: code } : undefined;
}

/**
 * Returns a fix that does what `astro add` would, or undefined if the config is too indirect to edit safely. The first
 * package is the integration.
 */
export function addIntegrationFix(
  files: FileSystem,
  name: string,
  packages: string[],
  range?: string,
): Fix | undefined {
  const config = editedConfig(files, (code) => addIntegration(code, name, packages[0]));
  const label = `Add ${packages[0]} to the config`;
  return config && { label, changes: { ...config, ...withDependencies(files, packages, range) } };
}

export function integrationFix(files: FileSystem, framework: Framework): Fix | undefined {
  const { integration, runtime } = FRAMEWORKS[framework];
  return addIntegrationFix(files, framework, [integration, runtime, ...(framework === 'react' ? ['react-dom'] : [])]);
}
