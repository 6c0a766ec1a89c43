// `Astro.site` and `context.site` are undefined until the config has a `site`. In 2021 they had a default.
import type { Fix } from '../../../protocol/reports.ts';
import type { Site } from '../../core/site/site.ts';
import { addOption } from '../frameworks/edit-config.ts';
import { editedConfig } from '../frameworks/integration-fix.ts';
import { applyEdits, insert } from '../older/syntax/edits.ts';
import { readsOf } from '../older/syntax/origin.ts';
import { bindingOf, definedObject } from '../older/syntax/scope.ts';
import { closest, isFunction, outer, propertyOf, type Node, type Source } from '../older/syntax/source.ts';
import type { Cause, Finding } from './cause.ts';
import { failedOn, getsContext, parse } from './syntax.ts';

const REMEDY = 'Set `site` there to the address that the site will be published at.';

function siteFix({ files }: Site): Fix | undefined {
  const changes = editedConfig(files, (code) => addOption(code, 'site', `'https://example.com'`));
  return changes && { label: 'Add site to the config', changes };
}

const undefinedSite = (name: string) => `\`${name}\` is undefined, because the config has no \`site\`. ${REMEDY}`;

/** The places where an undefined `Astro.site` goes into the page or into a string. */
export function printedSites(site: Site, source: Source): Finding[] {
  if (site.settings.config.site) return [];
  const isPrinted = ({ parent }: Node) =>
    /^(TemplateLiteral|JSXExpressionContainer)$/.test(parent.type) || parent.operator === '+';
  return readsOf(source, 'Astro.site')
    .filter((read) => isPrinted(outer(read)))
    .map(({ start }) => ({ at: start, message: undefinedSite('Astro.site'), fix: siteFix(site) }));
}

export const explainMissingSite: Cause = async ({ site, error, file }) => {
  if (site.settings.config.site || !/site/i.test(file.text) || !/undefined|URL/.test(error.message)) return undefined;
  const source = await parse(site, file);
  const names: [name: string, origin: RegExp][] = [
    getsContext(file) ? ['context.site', /^\?\.site$/] : ['Astro.site', /^Astro\.site$/],
    ['import.meta.env.SITE', /^import\.meta\.env\.SITE$/],
  ];
  const [name] = names.find(([, origin]) => source && failedOn(source, error, origin)) ?? [];
  return name ? { hint: undefinedSite(name), fix: siteFix(site) } : undefined;
};

/** The options in the call of `rss` or `getRssString`. */
function feedOptions({ nodes }: Source): Node | undefined {
  const isFeed = ({ type, callee }: Node) =>
    type === 'CallExpression' && bindingOf(callee)?.parent.parent?.source?.value === '@astrojs/rss';
  return nodes
    .filter(isFeed)
    .map((call) => definedObject(call.arguments[0]))
    .find((options) => propertyOf(options, 'title'));
}

export const explainFeed: Cause = async ({ site, error, file }) => {
  if (!/undefined \(site\)|Required \(site\)/.test(error.message)) return undefined;
  const source = await parse(site, file);
  const options = source && feedOptions(source);
  const isSet = !!site.settings.config.site;
  const inConfig = isSet ? undefined : siteFix(site);
  if (!options || propertyOf(options, 'site'))
    return isSet
      ? undefined
      : { hint: `A feed needs the site's address, and the config has no \`site\`. ${REMEDY}`, fix: inConfig };

  const context = closest(options, isFunction)?.params[0]?.name;
  const option = `site: ${context ? `${context}.site` : 'import.meta.env.SITE'}`;
  const [first] = options.properties;
  const gap = file.text.slice(options.start + 1, first.start).match(/\r?\n[ \t]*$/)?.[0] ?? ' ';
  const changes = {
    ...inConfig?.changes,
    [file.path]: applyEdits(file.text, [insert(first.start, `${option},${gap}`)]),
  };
  return {
    hint: `A feed needs the site's address. Pass it \`${option}\`${isSet ? '' : ', and set `site` in the config'}.`,
    fix: isSet || inConfig ? { label: `Add site to the feed${isSet ? '' : ' and the config'}`, changes } : undefined,
  };
};
