import { parseArgs } from 'node:util';
import { serveSite } from '../cli/static-server.ts';
import { buildSite } from './site.ts';
import { DIST } from './target.ts';

const { values } = parseArgs({ options: { port: { type: 'string', default: '4400' } } });
await buildSite();
console.log(`Orrery is at ${(await serveSite(DIST, Number(values.port))).url}`);
