import type { Site } from '../../core/site/site.ts';
import { defineTable } from '../../core/site/vite-options.ts';

/** In dev, Vite's client makes each `define` constant a global of the page. */
export function exposeDefines(site: Site): void {
  const entries = Object.entries(defineTable(site, 'browser')).filter(([key]) => !/^import\.meta\.| /.test(key));
  if (site.command !== 'dev' || !entries.length) return;
  const assignments = entries.map(([key, value]) => {
    const members = key.split('.').map((name) => `[${JSON.stringify(name)}]`);
    const target = members.reduce(
      (owner, member, index) => (index ? `(${owner} ||= {})` : owner) + member,
      'globalThis',
    );
    // A value may name something that only the server has.
    return `try { ${target} = (${value}); } catch {}`;
  });
  const content = assignments.join('\n').replace(/<(?=\/script|!--)/gi, '\\x3C');
  site.settings.scripts.unshift({ stage: 'head-inline', content });
}
