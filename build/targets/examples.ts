import fs from 'node:fs';
import path from 'node:path';
import satisfies from 'semver/functions/satisfies.js';
import { readProject } from '../../cli/read-project.ts';
import { PROVIDED_VERSIONS } from '../../compiler-wasm/packages/shipped/versions.ts';
import { projectToJson } from '../../project/project.ts';
import { storedExample } from '../../project/stored/addresses.ts';
import { DIST, ROOT, type Target } from '../target.ts';

/** The examples, in the order in which the app shows them. Each one's description comes from its package.json. */
export const gallery = [
  { name: 'starter', title: 'Starter' },
  { name: 'scratch', title: 'Scratch pad', omit: 'package.json' },
  { name: 'blog', title: 'Blog' },
  { name: 'tailwind', title: 'Tailwind landing page' },
  { name: 'frameworks', title: 'Five frameworks' },
  { name: 'calculators', title: 'Twin calculators' },
  { name: 'view-transitions', title: 'View transitions' },
  { name: 'login-guard', title: 'Login guard', open: 'src/middleware.ts' },
  { name: 'locales', title: 'Locale redirects', dependsOnReader: true },
];

/**
 * An example names Astro and its integrations by range, so that an upgrade leaves it alone. Its built copy names the
 * versions that the playground runs, so that a download installs those.
 */
export function pinned(packageJson: string): string {
  const manifest: { name: string; dependencies: Record<string, string> } = JSON.parse(packageJson);
  for (const [name, range] of Object.entries(manifest.dependencies)) {
    const version = PROVIDED_VERSIONS[name];
    if (!version) continue;
    if (!satisfies(version, range, { includePrerelease: true })) {
      throw new Error(`examples/${manifest.name}/package.json asks for ${name} ${range}, but ${version} is bundled.`);
    }
    manifest.dependencies[name] = version;
  }
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

export default {
  name: 'examples',
  inputs: [
    'build/targets/examples.ts',
    'cli/read-project.ts',
    'project/stored/addresses.ts',
    ...gallery.map(({ name }) => `examples/${name}`),
  ],
  outputs: ['dist/examples'],
  async build() {
    const out = path.join(DIST, 'examples');
    fs.mkdirSync(out, { recursive: true });
    const index = [];
    for (const { name, title, omit, open = 'src/pages/index.astro' } of gallery) {
      const { project } = await readProject(path.join(ROOT, 'examples', name));
      index.push({ name, title, description: JSON.parse(String(project.files['package.json'])).description });
      project.files['package.json'] = pinned(String(project.files['package.json']));
      if (omit) delete project.files[omit];
      const json = { ...projectToJson({ ...project, title, open }), stored: `../${storedExample(name)}` };
      fs.writeFileSync(path.join(out, `${name}.json`), JSON.stringify(json));
    }
    fs.writeFileSync(path.join(out, 'index.json'), JSON.stringify(index));
    return [];
  },
} satisfies Target;
