// The few parts of the content layer that Astro's settings import. Without this stand-in, every project would load the
// whole layer, and parsers for YAML and TOML. Only loaders call the parsers, so the layer provides them when it loads.
interface Parsers {
  parseFrontmatter(text: string, file: string): unknown;
  parseYaml(text: string): unknown;
  parseToml(text: string): unknown;
}

const parsers = {} as Parsers;

export const provideParsers = (loaded: Parsers): void => void Object.assign(parsers, loaded);

export const safeParseFrontmatter = (text: string, file: string) => parsers.parseFrontmatter(text, file);

export const parseYaml = (text: string) => parsers.parseYaml(text);

/** Settings import this as `smol-toml`. */
export const parse = (text: string) => parsers.parseToml(text);

export const getContentPaths = ({ srcDir }: { srcDir: URL }) => ({ contentDir: new URL('content/', srcDir) });
