// How `@astrojs/prism` gets a grammar. Each is a script that Prism may need to run twice, so it cannot be a module.
import components from 'prismjs/components.js';
import { thread } from '../thread.ts';

declare const PRISM_GRAMMARS: string;

export const bundledLanguages = Object.fromEntries(
  Object.keys(components.languages).map((name) => [
    name,
    async () => void (0, eval)(await thread.assets.read(`${PRISM_GRAMMARS}/${name}.js`, (response) => response.text())),
  ]),
);
