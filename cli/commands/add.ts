import fs from 'node:fs';
import { readText } from '../../headless/text.ts';
import manifest from '../../package.json' with { type: 'json' };
import { parse, type Command } from '../command.ts';

const CONFIGS = ['mjs', 'js', 'ts', 'mts'].map((extension) => `astro.config.${extension}`);

export const add: Command = {
  usage: '',
  summary: 'Add the integration to the Astro site in this folder',
  details: `It edits the config as "astro add" does, which works only for a package that is in a registry.`,

  async run(args) {
    parse(args, [], {});
    const file = CONFIGS.find((name) => fs.existsSync(name));
    if (!file) throw new Error(`There is no ${CONFIGS[0]} here. Run this in the folder of an Astro site.`);
    const { builders, generateCode, parseModule } = await import('magicast');
    const { getDefaultExportOptions } = await import('magicast/helpers');
    const text = readText(file);
    let code: string;
    try {
      const module = parseModule(text);
      if (module.imports.$items.some(({ from }) => from === manifest.name))
        return console.log(`${file} imports ${manifest.name} already.`);
      if (module.imports.orrery) throw new Error('The name "orrery" is taken.');
      module.imports.$append({ imported: 'default', local: 'orrery', from: manifest.name });
      const config = getDefaultExportOptions(module);
      config.integrations ??= [];
      config.integrations.push(builders.functionCall('orrery'));
      ({ code } = generateCode(module, { format: { objectCurlySpacing: true, useTabs: /^\t/m.test(text) } }));
    } catch (cause) {
      const advice = `Import orrery from '${manifest.name}' there, and add orrery() to its integrations.`;
      throw new Error(`${file} was left as it is. ${advice}`, { cause });
    }
    fs.writeFileSync(file, code.replace(/\n*$/, '\n'));
    console.log(`Added orrery() to ${file}. Now mark a code fence "playground".`);
  },
};
