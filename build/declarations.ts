import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { ROOT } from './target.ts';

/** Writes type declarations to the folder `out`: those of the entries, and those of the modules that they refer to. */
export function writeDeclarations(entries: string[], out: string): void {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const wanted = new Set(entries.map((entry) => path.join(ROOT, entry)));
  const program = ts.createProgram([...wanted], {
    ...options,
    noEmit: false,
    incremental: false,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: ROOT,
    outDir: out,
  });

  fs.rmSync(out, { recursive: true, force: true });
  for (const source of wanted) {
    const { emitSkipped, diagnostics } = program.emit(program.getSourceFile(source), (file, emitted) => {
      // An import that is only there for its side effects does not change any type. It is dropped, because it would
      // make users need the types of packages that we bundle.
      const text = emitted.replace(/^import '.*';\n/gm, '');
      ts.sys.writeFile(file, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) wanted.add(path.resolve(path.dirname(source), fileName));
      }
    });
    const causes = diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
    if (emitSkipped) throw new Error([`No types could be written for ${source}.`, ...causes].join('\n'));
  }
}
