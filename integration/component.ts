// `<Playground>`. Its folder is read while the page that uses it is compiled, because a page that renders on demand
// runs where the repository is not. So a Vite plugin finds each use, and hands the component its finished HTML.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroIntegration } from 'astro';
import type { Expression, Node, ObjectExpression, Program } from 'estree';
import { walk } from 'estree-walker';
import MagicString from 'magic-string';
import type { Plugin } from 'vite';
import { matchesAny } from '../project/embed/file-patterns.ts';
import { firstFile } from '../project/paths.ts';
import { warn } from '../headless/text.ts';
import { EmbedMaker, type EmbedSettings } from '../markdown-plugin/embed-maker.ts';
import { toHtml } from '../markdown-plugin/embed-nodes.ts';
import { applyOptions, firstPath, type Embed } from '../markdown-plugin/find-embeds.ts';
import { warnOfSecrets } from '../cli/command.ts';
import { isInside } from '../cli/paths.ts';
import { readProject } from '../cli/read-project.ts';

const MODULE = 'orrery-playground/components';

type Props = Record<string, string>;

/** Astro's compiler and MDX both pass a component to a function, with its props as the next argument. */
function usesIn(program: Program): ObjectExpression[] {
  const names = program.body
    .flatMap((node) => (node.type === 'ImportDeclaration' && node.source.value === MODULE ? node.specifiers : []))
    .map(({ local }) => local.name);
  const uses: ObjectExpression[] = [];
  walk(program, {
    enter(node) {
      if (node.type !== 'CallExpression') return;
      const at = node.arguments.findIndex(
        (argument) => argument.type === 'Identifier' && names.includes(argument.name),
      );
      const props = node.arguments[at + 1];
      if (at >= 0 && props?.type === 'ObjectExpression') uses.push(props);
    },
  });
  return uses;
}

function constantOf(node: Node): unknown {
  if (node.type === 'TemplateLiteral' && !node.expressions.length) return node.quasis[0].value.cooked;
  return node.type === 'Literal' ? node.value : undefined;
}

function propsOf({ properties }: ObjectExpression): Props {
  const props: Props = {};
  for (const property of properties) {
    if (property.type !== 'Property') throw new Error('its props cannot be spread, since a build must know them');
    const name = property.key.type === 'Identifier' ? property.key.name : String(constantOf(property.key));
    // Astro adds these for a page's scoped styles.
    if (name.startsWith('data-astro-') || name === 'class') continue;
    const value = constantOf(property.value as Expression);
    if (value === undefined) throw new Error(`"${name}" must be written out, since a build must know it`);
    if (name !== 'strict' || value) props[name] = name === 'strict' ? '' : String(value);
  }
  return props;
}

async function readFolder(folder: string, { hiddenFiles = '', readonlyFiles = '', highlight, ...options }: Props) {
  const { project, notes } = await readProject(folder);
  for (const note of notes) warn(`${folder}: ${note}`);
  warnOfSecrets(project.files, 'who visits the site', `${folder}: `);
  const isListed = (list: string, file: string) =>
    matchesAny(
      list
        .split(',')
        .map((entry) => entry.trim())
        .filter(Boolean),
      file,
    );
  const paths = Object.keys(project.files);
  const first = options.open ?? firstFile(paths.filter((file) => !isListed(hiddenFiles, file))) ?? paths[0];
  if (!paths.includes(first)) throw new Error(`it opens ${first}, which is not one of its files`);
  const embed: Embed = {
    options: highlight ? { highlight } : {},
    switches: {},
    files: [...new Set([first, ...paths.filter((file) => file.startsWith('src/')), ...paths])].map((file) => ({
      content: project.files[file],
      options: {
        file,
        ...(isListed(hiddenFiles, file) && { hidden: '' }),
        ...(isListed(readonlyFiles, file) && { readonly: '' }),
      },
    })),
  };
  applyOptions(embed, new Map(Object.entries(options)));
  const start = embed.options.path ?? firstPath(embed);
  if (start) embed.options.path = start;
  return embed;
}

function componentPlugin(settings: EmbedSettings, root: string): Plugin {
  const maker = new EmbedMaker(settings);
  /** The folders that each file shows. */
  const shown = new Map<string, Set<string>>();
  let watch: ((folder: string) => void) | undefined;

  async function render({ src, ...props }: Props, file: string): Promise<string> {
    if (!src) throw new Error('it needs the folder of a project, as in src="examples/counter"');
    const folder = /^\.\.?(\/|$)/.test(src) ? path.resolve(path.dirname(file), src) : path.join(root, src);
    shown.set(file, (shown.get(file) ?? new Set<string>()).add(folder));
    watch?.(folder);
    const nodes = await maker.render(await readFolder(folder, props), file, maker.scripts(), () => ({
      place: { file },
      locate: (location) => ({ file: path.join(folder, location.file), line: location.line }),
    }));
    return nodes.map(toHtml).join('');
  }

  return {
    name: 'orrery-playground/component',
    enforce: 'post',
    configureServer({ watcher, environments, ws }) {
      watch = (folder) => void watcher.add(folder);
      watcher.on('all', (_event, changed) => {
        for (const [file, folders] of shown) {
          if (![...folders].some((folder) => isInside(folder, changed))) continue;
          for (const environment of Object.values(environments)) {
            environment.moduleGraph.onFileChange(file);
            // The server's environments take this as a call to run their modules again.
            if (environment.name !== 'client') environment.hot.send({ type: 'full-reload' });
          }
          ws.send({ type: 'full-reload' });
        }
      });
    },
    async transform(code, file) {
      if (!/\.(astro|mdx)$/.test(file) || !code.includes(MODULE)) return;
      const edited = new MagicString(code);
      const fill = async (use: ObjectExpression) => {
        const html = await render(propsOf(use), file);
        edited.appendLeft((use as ObjectExpression & { start: number }).start + 1, `html: ${JSON.stringify(html)},`);
      };
      await Promise.all(usesIn(this.parse(code) as Program).map(fill)).catch((cause: Error) => {
        throw new Error(`${file}: in <Playground>: ${cause.message.replace(/\.?$/, '.')}`, { cause });
      });
      return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }).toString() };
    },
  };
}

export const component = (settings: EmbedSettings): AstroIntegration => ({
  name: 'orrery-playground/component',
  hooks: {
    'astro:config:setup'({ config, updateConfig }) {
      const plugins = [componentPlugin(settings, fileURLToPath(config.root))];
      updateConfig({ vite: { plugins } });
    },
  },
});
