import { execFileSync } from 'node:child_process';
import { ROOT } from '../../build/target.ts';

/** Installs before the tests start, so that two of them never install into one folder at once. */
export default function setUp() {
  for (const script of ['build/main.ts', 'test/ecosystem/install.ts'])
    execFileSync(process.execPath, [script], { cwd: ROOT, stdio: 'inherit' });
}
