// main.ts runs this in a process of its own. It sends a message for each target that it has rebuilt.
import { configuredRegistry } from '../../headless/registry.ts';
import { writeDeploymentFiles } from '../../cli/deployment/deployment-files.ts';
import { loadTargets } from '../deployment.ts';
import { runTarget } from '../run-targets.ts';
import { DIST } from '../target.ts';

try {
  for (const target of await loadTargets()) {
    // The package's command and Markdown plugin are no part of what a browser loads.
    if (!target.outputs.some((output) => output.startsWith('dist/'))) continue;
    if ((await runTarget(target)).wasBuilt) process.send!(target.name);
  }
  writeDeploymentFiles(DIST, { registry: configuredRegistry() });
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
