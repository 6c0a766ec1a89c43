import MagicString from 'magic-string';
import { dirname, join } from 'pathe';
import { disk } from '../../files/file-system.ts';
import { parseJson } from '../../kinds/json.ts';
import { analyze } from './analyze.ts';
import { FACTORY_PARAMETERS } from './loader.ts';

/** A CommonJS or JSON file as a function, with its lines where they were. `importer` stands in for `import()`. */
export function factoryText(path: string, importer = 'import'): string {
  const source = disk.text(path)!.replace(/^#!/, '//');
  if (path.endsWith('.json')) {
    const json = JSON.stringify(parseJson(source, path));
    return `function (${FACTORY_PARAMETERS}) { module.exports = JSON.parse(${JSON.stringify(json)}); }`;
  }
  const text = new MagicString(source);
  for (const { at, specifier } of analyze(path).imports) {
    text.update(at, at + 'import'.length, importer);
    // The function may be carried by a module in another folder.
    const written = specifier?.startsWith('.') ? source.indexOf(specifier, at) : -1;
    if (written >= 0) text.update(written, written + specifier!.length, join(dirname(path), specifier!));
  }
  return `function (${FACTORY_PARAMETERS}) {${text}\n}`;
}
