// Reads a Worker's variables and the names of its bindings, by Wrangler's rules.
import { parse as parseDotenv } from 'dotenv';
import { dirname, resolve } from 'pathe';
import { parse as parseToml, type TomlError } from 'smol-toml';
import { ROOT, projectPath, urlToPath } from '../../core/files/paths.ts';
import { parseJsonWithComments } from '../../core/problems/parse-json.ts';
import { ProjectError, placeOfWord } from '../../core/problems/project-error.ts';
import { placeInConfig } from '../../core/site/config-file.ts';
import { modeOf, readEnvFiles } from '../../core/site/env.ts';
import type { Site } from '../../core/site/site.ts';
import { env as processEnv } from '../../node/process.ts';

interface WranglerConfig {
  main?: string;
  vars?: Record<string, unknown>;
  secrets?: { required?: string[] };
  assets?: { binding?: string };
  env?: Record<string, WranglerConfig>;
}

export interface WorkerConfig {
  file?: string;
  /** Every file that could change the result, whether it exists or not. */
  watchFiles: string[];
  main?: string;
  variables: Record<string, unknown>;
  /** The key of the config that declares each binding, by the binding's name. */
  bindings: Map<string, string>;
}

const DEFAULT_FILES = ['jsonc', 'json', 'toml'].map((ending) => `${ROOT}/wrangler.${ending}`);

/** Bindings of these kinds have a `name` where the others have a `binding`. */
const NAMED_KINDS = ['durable_objects', 'send_email', 'ratelimits', 'unsafe', 'logfwdr'];

function parseConfig(text: string, file: string): WranglerConfig {
  if (!file.endsWith('.toml')) return Object(parseJsonWithComments(text, file));
  try {
    return parseToml(text);
  } catch (error) {
    const { message, line, column } = error as TomlError;
    throw new ProjectError(message.split('\n')[0], { title: 'SyntaxError', place: { file, line, column } });
  }
}

function namesIn(value: unknown, key: string): string[] {
  if (!value || typeof value !== 'object') return [];
  const name = Reflect.get(value, key);
  return typeof name === 'string' ? [name] : Object.values(value).flatMap((inner) => namesIn(inner, key));
}

const bindingsOf = (config: WranglerConfig): WorkerConfig['bindings'] =>
  new Map(
    Object.entries(config)
      .filter(([kind]) => !['vars', 'env', 'previews'].includes(kind))
      .flatMap(([kind, value]) =>
        namesIn(value, NAMED_KINDS.includes(kind) ? 'name' : 'binding').map((name) => [name, kind] as const),
      ),
  );

/** A `.dev.vars` file replaces the `.env` files, and an environment's own replaces the plain one. */
function localSecrets({ files }: Site, folder: string, environment?: string): Record<string, string> {
  const texts = [environment && `.dev.vars.${environment}`, '.dev.vars'].map((name) =>
    name ? files.text(`${folder}/${name}`) : undefined,
  );
  const text = texts.find((found) => found !== undefined);
  if (text !== undefined) return parseDotenv(text);
  return processEnv.CLOUDFLARE_LOAD_DEV_VARS_FROM_DOT_ENV === 'false' ? {} : readEnvFiles(files, environment, folder);
}

export function readWorkerConfig(site: Site, configPath?: string | URL): WorkerConfig {
  const { files } = site;
  const named = configPath && (configPath instanceof URL ? urlToPath(configPath) : resolve(ROOT, configPath));
  const candidates = named ? [named] : DEFAULT_FILES;
  const file = candidates.find(files.isFile);
  if (named && !file)
    throw new ProjectError(`\`configPath\` names ${projectPath(named)}, which does not exist.`, {
      place: placeInConfig(files, 'configPath'),
    });
  const environment =
    processEnv.CLOUDFLARE_ENV || readEnvFiles(files, modeOf(site.command)).CLOUDFLARE_ENV || undefined;
  const folder = dirname(candidates[0]);
  const watchFiles = [...candidates, `${folder}/.dev.vars`, `${folder}/.dev.vars.${environment}`];

  const top = file ? parseConfig(files.text(file)!, file) : {};
  if (environment && top.env && !Object.hasOwn(top.env, environment))
    throw new ProjectError(`CLOUDFLARE_ENV is "${environment}", but ${projectPath(file!)} has no such environment.`, {
      hint: `It has: ${Object.keys(top.env).join(', ')}.`,
      place: placeOfWord(file!, files.text(file!), 'env'),
    });
  // An environment inherits the entry and the assets, but no variable and no other binding.
  const config = environment && top.env ? { main: top.main, assets: top.assets, ...top.env[environment] } : top;
  const { vars = {}, secrets } = config;
  const local = Object.entries(localSecrets(site, folder, environment)).filter(
    ([name]) => !secrets || name in vars || secrets.required?.includes(name),
  );
  return {
    file,
    watchFiles,
    main: config.main,
    variables: { ...vars, ...Object.fromEntries(local) },
    bindings: bindingsOf(config),
  };
}
