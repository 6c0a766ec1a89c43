import { basename } from 'pathe';
import { splitFrontmatter } from '../../../protocol/frontmatter.ts';
import { withDependencies } from '../frameworks/integration-fix.ts';
import { exportNamed } from '../older/syntax/scope.ts';
import { addImport, importText, relativeSpecifier, type Import } from './add-import.ts';
import { ASTRO_NAMES, CONFIG_DEFAULTS, FETCH_NAMES, modulesExporting } from './astro-names.ts';
import { lineOffset, projectFiles, writtenAt, type Cause, type Failure } from './cause.ts';
import { parse } from './syntax.ts';

/** As Chrome and Firefox, Safari, and MDX word it. */
const UNDEFINED_NAME = /([\w$]+) is not defined|Can't find variable: ([\w$]+)|Expected component `([\w$]+)`/;

const BROWSER_GLOBAL = /^(window|document|localStorage|sessionStorage|location|history|alert|matchMedia|HTMLElement)$/;

const COMPONENT = /(?:^|\/)([^/]+?)(?:\/index)?\.(?:astro|[jt]sx|vue|svelte|mdx)$/;

const isInBrowser = ({ error }: Failure) => error.title === 'Error in the browser';

function fromAstro({ site, file }: Failure, name: string): Import | undefined {
  const { env, fetchFile = 'fetch' } = site.settings.config;
  if (Object.hasOwn(env.schema, name)) return { name, from: `astro:env/${env.schema[name].context}` };
  if (name === 'rss') return { name, from: '@astrojs/rss', isDefault: true };
  const isConfig = file.path.startsWith('astro.config.');
  if (isConfig && Object.hasOwn(CONFIG_DEFAULTS, name)) return { name, from: CONFIG_DEFAULTS[name], isDefault: true };
  const handlers = basename(file.path).split('.')[0] === fetchFile ? modulesExporting(name, FETCH_NAMES) : [];
  const modules = [
    ...(/['"]hono['"]/.test(file.text) ? handlers.reverse() : handlers),
    ...modulesExporting(name, ASTRO_NAMES),
  ];
  // The config is loaded before the `astro:` modules exist.
  const from = modules.find((module) => !isConfig || !module.startsWith('astro:'));
  return from ? { name, from } : undefined;
}

async function fromProject({ site, file }: Failure, name: string): Promise<Import | undefined> {
  const others = projectFiles(site).filter((path) => path !== file.path && !path.includes('/pages/'));
  const component = others.find((path) => /^[A-Z]/.test(name) && COMPONENT.exec(path)?.[1] === name);
  if (component) {
    const isNamed = new RegExp(`export\\s+(const|function)\\s+${name}\\b`).test(writtenAt(site, component)!.text);
    return { name, from: relativeSpecifier(file.path, component), isDefault: !isNamed };
  }
  for (const path of others.filter((other) => /(?<!\.d)\.m?[jt]s$/.test(other))) {
    const script = writtenAt(site, path);
    const source = script?.text.includes(name) && (await parse(site, script));
    if (source && exportNamed(source, name))
      return { name, from: relativeSpecifier(file.path, path.replace(/\.ts$/, '')) };
  }
}

/** The frontmatter runs on the server and a script in the browser, so neither sees the other's variables. */
function wrongSide(failure: Failure, name: string): string | undefined {
  const { file, error } = failure;
  if (!isInBrowser(failure))
    return BROWSER_GLOBAL.test(name)
      ? `This code runs on the server, which has no \`${name}\`. Move it into a \`<script>\` tag, or into code that a component runs once it is in the browser.`
      : undefined;
  const frontmatter = file.path.endsWith('.astro') ? splitFrontmatter(file.text) : undefined;
  const isDeclared = new RegExp(`(const|let|var|function)\\s[^=(]*(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`);
  if (
    name === 'Astro' ||
    (frontmatter && lineOffset(file.text, error.location?.line) >= frontmatter.end && isDeclared.test(frontmatter.text))
  )
    return `\`${name}\` exists only on the server, and this script runs in the browser. Pass the value in a \`data-\` attribute, or with \`define:vars\`.`;
}

export const explainMissingImport: Cause = async (failure) => {
  const { site, error, file } = failure;
  const name = UNDEFINED_NAME.exec(error.message)?.slice(1).find(Boolean);
  if (!name) return undefined;
  const hint = wrongSide(failure, name);
  if (hint) return { hint };
  const wanted = (await fromProject(failure, name)) ?? fromAstro(failure, name);
  if (!wanted) return undefined;
  const text = addImport(file, error.location?.line, wanted);
  const packages = wanted.from.startsWith('@') ? withDependencies(site.files, [wanted.from]) : {};
  return {
    hint: `\`${name}\` is used without its import: \`${importText(wanted)}\``,
    fix: text
      ? { label: `Import ${name} from ${wanted.from}`, changes: { ...packages, [file.path]: text } }
      : undefined,
  };
};
