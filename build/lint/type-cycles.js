// An ESLint rule against import cycles that counts type imports and `import()`, which `import-x/no-cycle` leaves out.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const known = new Map();

function importsOf(file) {
  const changed = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (!changed) return [];
  if (known.get(file)?.changed !== changed) {
    const specifiers = ts.preProcessFile(fs.readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);
    known.set(file, { changed, imports: specifiers.flatMap((specifier) => targetOf(specifier, file) ?? []) });
  }
  return known.get(file).imports;
}

const targetOf = (specifier, importer) =>
  /^\..*\.ts$/.test(specifier) ? path.resolve(path.dirname(importer), specifier) : undefined;

/** The files on a way from `file` to `goal`, if there is one. */
function wayTo(goal, file, seen) {
  if (file === goal) return [file];
  if (seen.has(file)) return undefined;
  seen.add(file);
  for (const next of importsOf(file)) {
    const rest = wayTo(goal, next, seen);
    if (rest) return [file, ...rest];
  }
}

export const typeCycles = {
  meta: { messages: { cycle: 'This import leads back here: {{way}}.' } },
  create({ filename, report }) {
    const seen = new Set();
    function check({ source: node }) {
      const target = typeof node?.value === 'string' && targetOf(node.value, filename);
      const way = target && wayTo(filename, target, seen)?.map((file) => path.basename(file));
      if (way) report({ node, messageId: 'cycle', data: { way: way.join(' → ') } });
    }
    return { 'ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType': check };
  },
};
