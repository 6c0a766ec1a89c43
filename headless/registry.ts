import { execSync } from 'node:child_process';

function askNpm(): string {
  const run = (command: string) => execSync(command, { encoding: 'utf8', stdio: 'pipe' }).trim();
  const env = process.env.npm_config_registry ?? process.env.NPM_CONFIG_REGISTRY;
  if (env) return env;
  try {
    return run('npm config get registry --no-workspaces --no-update-notifier');
  } catch {
    // npm will not print an address that holds a password, but it does hand it to the commands that it runs.
    return run('npm exec --offline --no-workspaces -c "node -p process.env.npm_config_registry"');
  }
}

/**
 * Removes the credentials from a registry's address, so that it can be published. Returns nothing if the address is not
 * an http or https URL.
 */
export function publicRegistry(address: string): string | undefined {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') return undefined;
  return url.origin + url.pathname.replace(/\/?$/, '/');
}

/** Returns the registry that npm is configured with in the current folder. */
export function configuredRegistry(): string {
  let cause: unknown;
  try {
    const registry = publicRegistry(askNpm());
    if (registry) return registry;
  } catch (error) {
    cause = error;
  }
  throw new Error('npm did not say which registry it uses. Name one with --registry or npm_config_registry.', {
    cause,
  });
}
