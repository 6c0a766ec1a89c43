import MagicString from 'magic-string';
import { dirname, join } from 'pathe';
import { hideWorkerGlobals } from '../../core/graph/worker-globals.ts';
import { parseJson } from '../../core/problems/parse-json.ts';
import { analyze, type WithFiles } from './analyze.ts';
import { FACTORY_PARAMETERS } from './loader.ts';

/**
 * Wraps a CommonJS or JSON file in a function, preserving line numbers. `importer` is the code that replaces `import`.
 */
export function factoryText(site: WithFiles, path: string, importer = 'import'): string {
  const source = site.files.text(path)!.replace(/^#!/, '//');
  if (path.endsWith('.json')) {
    const json = JSON.stringify(parseJson(source, path));
    return `function (${FACTORY_PARAMETERS}) { module.exports = JSON.parse(${JSON.stringify(json)}); }`;
  }
  const text = new MagicString(source);
  for (const { at, specifier } of analyze(site, path).imports) {
    text.update(at, at + 'import'.length, importer);
    // Make the path absolute, because the function may be embedded in a module in another folder.
    const written = specifier?.startsWith('.') ? source.indexOf(specifier, at) : -1;
    if (written >= 0) text.update(written, written + specifier!.length, join(dirname(path), specifier!));
  }
  // Only the server replaces `import()`.
  const [before, after] = importer === 'import' ? ['', ''] : hideWorkerGlobals(source);
  return `${before}function (${FACTORY_PARAMETERS}) {${text}\n}${after}`;
}
