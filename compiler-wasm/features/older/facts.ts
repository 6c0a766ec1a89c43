import { join } from 'pathe';
import { isInOldPlace, lacksLoaders } from './content/config.ts';
import { configObject, optionOf } from './finders/config-options.ts';
import type { Project } from './project.ts';
import { ASTRO_CONFIG } from './signs.ts';
import { leadingText } from './syntax/source.ts';
import type { Facts } from './use.ts';

const READS_BODY = /\.(content|astro)\b(?!['"`])|[{,]\s*(content|astro)\s*[,:}]/;

function contentFolders(paths: string[], contentDir: string): Facts['contentFolders'] {
  const folders = new Map<string, 'content' | 'data'>();
  for (const path of paths) {
    const [, name, markdown] =
      (path.startsWith(contentDir) &&
        /^([^_./][^/]*)\/.*\.(?:(mdx?)|json|ya?ml)$/.exec(path.slice(contentDir.length))) ||
      [];
    if (name && folders.get(name) !== 'content') folders.set(name, markdown ? 'content' : 'data');
  }
  return Object.fromEntries([...folders].sort());
}

export function gatherFacts(project: Project): Facts {
  const paths = [...project.files.keys()];
  const configFile = project.parse(paths.find((path) => ASTRO_CONFIG.test(path)));
  const config = configFile && configObject(configFile);
  const srcDir = join(leadingText(optionOf(config, 'srcDir')) ?? 'src', '/').replace(/^\.?\//, '');
  const contentConfig = ['content.config', 'content/config']
    .flatMap((stem) => ['mjs', 'js', 'mts', 'ts'].map((ending) => `${srcDir}${stem}.${ending}`))
    .find((path) => project.files.has(path));
  const folders = contentFolders(paths, `${srcDir}content/`);

  function collections(): Facts['collections'] {
    if (optionOf(optionOf(config, 'legacy'), 'collectionsBackwardsCompat')?.value) return 'flagged';
    if (!contentConfig) return Object.keys(folders).length && project.mentions(/astro:content/) ? 'older' : 'current';
    if (isInOldPlace(contentConfig)) return 'older';
    const source = project.parse(contentConfig);
    return source && lacksLoaders(source) ? 'older' : 'current';
  }

  const kind = collections();
  return {
    srcDir,
    contentConfig,
    collections: kind,
    contentFolders: kind === 'older' ? folders : {},
    readsMarkdownBody: project.mentions(/fetchContent/) && project.mentions(READS_BODY),
  };
}
