// A component that is imported in the wrong way is undefined, and Astro can only ask whether its import is missing.
import { applyEdits, removeItem, replace } from '../older/syntax/edits.ts';
import type { Node } from '../older/syntax/source.ts';
import { addImport, importText, type Import } from './add-import.ts';
import { modulesExporting } from './astro-names.ts';
import { rewrite, type Cause } from './cause.ts';
import { parse } from './syntax.ts';

/** Returns the reason why an import gives nothing, and the import that would work. */
function mended({ type, local: { name }, parent }: Node): [reason: string, wanted: Import] | undefined {
  const from: string = parent.source.value;
  if (type === 'ImportSpecifier' && /\.(astro|vue|svelte|mdx)$/.test(from))
    return [
      `\`${name}\` is the default export of its file, so it is imported without braces`,
      { name, from, isDefault: true },
    ];
  const [home] = /^astro[:/]/.test(from) ? modulesExporting(name) : [];
  if (home && home !== from) return [`\`${from}\` has no \`${name}\``, { name, from: home }];
  if (home && type === 'ImportDefaultSpecifier') return [`\`${name}\` is imported with braces`, { name, from }];
}

export const explainWrongImport: Cause = async ({ site, error, file }) => {
  const name = /Unable to render (\w+)/.exec(error.message)![1];
  const source = await parse(site, file);
  const specifier = source?.nodes.find(({ type, local }) => type.startsWith('Import') && local?.name === name);
  const [reason, wanted] = (specifier && mended(specifier)) ?? [];
  if (!source || !specifier || !wanted) return undefined;
  const { parent } = specifier;
  const named = parent.specifiers.filter(({ type }: Node) => type === specifier.type);
  const text =
    parent.specifiers.length === 1
      ? applyEdits(file.text, [replace(parent, importText(wanted, parent.source.raw[0]))])
      : addImport({ ...file, text: applyEdits(file.text, [removeItem(source, specifier, named)]) }, undefined, wanted);
  return {
    hint: `${reason}: \`${importText(wanted)}\``,
    fix: text ? rewrite(file, 'Correct the import', text) : undefined,
  };
};
