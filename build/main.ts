import { buildSite } from './site.ts';

await buildSite(process.argv.slice(2));
