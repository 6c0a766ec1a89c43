// The declarations that `astro sync` writes. Astro runs the project's config for them; here it is only read.
import ts from 'typescript';

type Sources = ReadonlyMap<string, string>;

const parse = (name: string, text: string) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

const findModule = (sources: Sources, ...stems: string[]) =>
  stems.flatMap((stem) => ['ts', 'mts', 'js', 'mjs'].map((end) => `${stem}.${end}`)).find((name) => sources.has(name));

const typeOfModule = (name?: string) => (name ? `typeof import(${JSON.stringify(name)})` : 'never');

function descendants<Found extends ts.Node>(root: ts.Node, test: (node: ts.Node) => node is Found): Found[] {
  const found: Found[] = [];
  const visit = (node: ts.Node): void => {
    if (test(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  visit(root);
  return found;
}

const keyOf = ({ name }: ts.ObjectLiteralElementLike) =>
  name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;

/**
 * Lists the collections' names. An `undefined` in the list means that there are names which could only be found by
 * running the config.
 */
function collectionNames(config: ts.SourceFile): (string | undefined)[] {
  let value = descendants(config, ts.isVariableDeclaration).find(
    ({ name }) => name.getText() === 'collections',
  )?.initializer;
  while (value && (ts.isSatisfiesExpression(value) || ts.isAsExpression(value))) value = value.expression;
  return value && ts.isObjectLiteralExpression(value) ? value.properties.map(keyOf) : [undefined];
}

function contentTypes(sources: Sources, source: string, template: string, olderAstro: boolean): string {
  const config = findModule(sources, `${source}/content.config`, `${source}/content/config`);
  const isLegacy = olderAstro || !!config?.endsWith('/content/config.ts');
  const legacyFields = isLegacy ? 'slug: string; body: string; render(): Promise<RenderResult>;' : '';
  const names = config ? collectionNames(parse(config, sources.get(config)!)) : [undefined];
  const entries = [...new Set(names)].map((name) => {
    const key = name === undefined ? 'string' : JSON.stringify(name);
    const data = name === undefined ? 'any' : `EntryData<${key}>`;
    const fields = `id: string; collection: ${key}; data: ${data}; rendered?: RenderedContent; filePath?: string;`;
    const entry = `{ ${fields} ${legacyFields || 'body?: string;'} }`;
    return name === undefined ? '[name: string]: Record<string, any>;' : `${key}: Record<string, ${entry}>;`;
  });
  const filled = template
    .replace('// @@DATA_ENTRY_MAP@@', () => entries.join('\n'))
    .replace("'@@CONTENT_CONFIG_TYPE@@'", () => typeOfModule(config))
    .replace("'@@LIVE_CONTENT_CONFIG_TYPE@@'", () => typeOfModule(findModule(sources, `${source}/live.config`)))
    .replace("'@@CONTENT_OPTION_ENABLED@@'", 'true');
  return `${filled}
declare module 'astro:content' {
  type EntryData<C extends keyof DataEntryMap, Data = InferEntrySchema<C>> =
    [Data] extends [never] ? InferLoaderSchema<C> : unknown extends Data ? InferLoaderSchema<C> : Data;
}`;
}

/** Finds each `NAME: envField.kind({…})`, wherever the schema is kept. */
function envTypes(sources: Sources): string[] {
  const files = [...sources].filter(([name, text]) => /\.m?[jt]s$/.test(name) && text.includes('envField'));
  const fields = files.flatMap(([name, text]) => descendants(parse(name, text), ts.isPropertyAssignment));
  return fields.flatMap((field) => {
    const call = field.initializer;
    if (!ts.isCallExpression(call)) return [];
    const kind = /^envField\.(string|number|boolean|enum)$/.exec(call.expression.getText())?.[1];
    if (!kind) return [];
    const options = descendants(call, ts.isPropertyAssignment);
    const option = (name: string) => options.find((option) => keyOf(option) === name)?.initializer;
    const values = descendants(option('values') ?? call.expression, ts.isStringLiteral).map((value) => value.getText());
    const type = kind === 'enum' ? values.join(' | ') || 'any' : kind;
    const mayBeMissing = option('optional')?.getText() === 'true' && !option('default');
    const declaration = `export const ${keyOf(field)}: ${type}${mayBeMissing ? ' | undefined' : ''};`;
    const context = /^["'](client|server)/.exec(option('context')?.getText() ?? '')?.[1];
    return (context ? [context] : ['client', 'server']).map(
      (side) => `declare module 'astro:env/${side}' { ${declaration} }`,
    );
  });
}

function sourceFolder(sources: Sources): string {
  const config = sources.get(findModule(sources, '/astro.config') ?? '') ?? '';
  return `/${/\bsrcDir:\s*["'](?:\.(?:\/|(?=["'])))?([^"']*)/.exec(config)?.[1] ?? 'src'}`.replace(/\/$/, '');
}

export function generatedTypes(sources: Sources, contentTemplate: string, olderAstro: boolean): string {
  const source = sourceFolder(sources);
  const actions = findModule(sources, `${source}/actions`, `${source}/actions/index`);
  const declaresLocals = [...sources.values()].some((text) => /\binterface\s+Locals\b/.test(text));
  return [
    declaresLocals ? '' : 'declare namespace App { interface Locals { [name: string]: any } }',
    contentTypes(sources, source, contentTemplate, olderAstro),
    ...envTypes(sources),
    actions ? `declare module 'astro:actions' { export const actions: ${typeOfModule(actions)}['server']; }` : '',
  ].join('\n');
}
