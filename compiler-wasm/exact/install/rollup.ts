// Rollup 4, which builds for Astro 6 and earlier, has a native parser. Its JavaScript reads that parser's own binary
// format, so the whole package gives way to Rollup's WebAssembly build, which comes with the deployment.
import { Buffer } from '../../node/buffer.ts';
import { readManifest } from '../../packages/manifest.ts';
import type { Services } from '../../packages/twins/services.ts';
import type { Installed } from './install-all.ts';

/** Set by the build. It names a JSON file with the package's files, whose WebAssembly is in base64. */
declare const ROLLUP_FILE: string;

export async function replaceRollup({ files, assets }: Services, installed: Installed): Promise<void> {
  const folders = [...(installed.get('rollup')?.folders ?? [])].filter((folder) =>
    readManifest(files, folder).version?.startsWith('4.'),
  );
  if (!folders.length) return;
  const twin: Record<string, string> = await assets.read(ROLLUP_FILE, (response) => response.json());
  for (const folder of folders) {
    const { version } = readManifest(files, folder);
    files.remove(`${folder}/dist`);
    for (const [name, text] of Object.entries(twin))
      files.write(`${folder}/${name}`, name.endsWith('.wasm') ? Buffer.from(text, 'base64') : text);
    noteTwin('Rollup', version, readManifest(files, folder).version);
  }
}

/** A bug may lie in the very release that was replaced, so the log says so. */
export function noteTwin(name: string, installed: string | undefined, running: string | undefined): void {
  if (installed !== running)
    console.info(
      `[orrery] ${name} ${installed} is native code, so its WebAssembly build ${running} runs in its place.`,
    );
}
