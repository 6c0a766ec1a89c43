// A stand-in is a module that a bundle gets in place of one that needs Node, or that is too heavy to load at start-up.
import fs from 'node:fs';
import { builtinModules, isBuiltin } from 'node:module';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from './target.ts';

export interface StandInRule {
  specifier: RegExp;
  /** Limits the rule to imports from these files. */
  importer?: RegExp;
  /** A file from the repository's root, the stand-in's code, or `unused` for a module that is imported but never used. */
  use: { file: string } | { code: string } | 'unused';
}

/** A stand-in that throws, naming the module and the export, as soon as it is called or anything is read from it. */
const unusedModule = (specifier: string) => `
  const fail = (what) => { throw new Error(what + ${JSON.stringify(` is not available in Orrery, whose build leaves "${specifier}" out.`)}); };
  const isProbe = (key) => typeof key === 'symbol' || key === '__esModule' || key === 'then';
  const members = new Proxy({}, { get: (_, key) => (isProbe(key) ? undefined : fail('"' + key + '"')) });
  // A bundler copies a module's own properties but keeps its prototype, so that is where the trap has to be.
  module.exports = Object.setPrototypeOf(function () { fail('The default export'); }, members);`;

const describe = ({ specifier, importer }: StandInRule) => `${specifier}${importer ? ` from ${importer}` : ''}`;

/**
 * Applies the first rule that matches each import. The build fails if a rule matches nothing, which is how a package's
 * upgrade shows that it has moved a module, and also if one of Node's built-ins is imported and no rule names it.
 */
export const standIns = (rules: StandInRule[]): Plugin => ({
  name: 'stand-ins',
  setup(build) {
    const used = new Set<StandInRule>();
    // esbuild's filters are Go expressions, and each match costs a round trip, so there is one for all rules.
    const filter = new RegExp(
      [...rules.map(({ specifier }) => specifier.source), `^node:|^(${builtinModules.join('|')})$`].join('|'),
    );
    build.onResolve({ filter }, ({ path: specifier, importer }) => {
      const from = importer.replaceAll('\\', '/');
      const rule = rules.find((rule) => rule.specifier.test(specifier) && (rule.importer?.test(from) ?? true));
      if (!rule) {
        const text = `No stand-in rule names the Node built-in "${specifier}" for this file.`;
        return isBuiltin(specifier) ? { errors: [{ text }] } : undefined;
      }
      used.add(rule);
      const { use } = rule;
      if (use !== 'unused' && 'file' in use) return { path: fs.realpathSync(path.join(ROOT, use.file)) };
      const [name, code] = use === 'unused' ? ['unused', unusedModule(specifier)] : [rules.indexOf(rule), use.code];
      return { path: `${name}/${specifier}`, namespace: 'stand-in', pluginData: code, sideEffects: false };
    });
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ pluginData }) => ({
      contents: pluginData,
      resolveDir: ROOT,
    }));
    build.onEnd(({ errors }) => {
      // After another error, some files were never reached.
      const idle = errors.length ? [] : rules.filter((rule) => !used.has(rule));
      return { errors: idle.map((rule) => ({ text: `The stand-in rule for ${describe(rule)} matches nothing.` })) };
    });
  },
});
