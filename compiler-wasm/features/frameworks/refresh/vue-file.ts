import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import { REFRESH_PREFIX } from '../../../packages/shipped/catalog.ts';
import { COMPONENT, type VueFile } from '../vue-file.ts';

const quote = JSON.stringify;

/** A script's tokens, which stay the same when only its spacing or comments are edited. */
function tokensOf({ compiler, descriptor }: VueFile, code: string): string {
  const lang = (descriptor.scriptSetup ?? descriptor.script)?.lang ?? 'js';
  try {
    const plugins = [
      ...(lang.startsWith('ts') ? ['typescript' as const] : []),
      ...(lang.endsWith('x') ? ['jsx' as const] : []),
    ];
    const { tokens } = compiler.babelParse(code, { sourceType: 'module', tokens: true, plugins });
    return quote(tokens!.flatMap(({ type, start, end }) => (typeof type === 'string' ? [] : code.slice(start, end))));
  } catch {
    // Syntax that needs another parser plugin is compared as it is written.
    return code;
  }
}

/** The code that lets a single-file component take its own updates. `fields` are the options that its styles add. */
export function vueFileRefresh(file: VueFile, script: string, fields: object): string {
  const digest = bytesToHex(sha256(utf8ToBytes(tokensOf(file, script) + quote(fields)))).slice(0, 16);
  return (
    `import { trackFile as __trackFile } from ${quote(`${REFRESH_PREFIX}vue`)};` +
    `import.meta.hot?.accept(__trackFile(${COMPONENT}, ${quote(file.id)}, ${quote(digest)}, import.meta.hot));`
  );
}
