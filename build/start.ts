import { parse, portOption } from '../cli/command.ts';
import { serveSite } from '../cli/static-server.ts';
import { buildSite } from './site.ts';
import { DIST } from './target.ts';

const port = portOption(parse(process.argv.slice(2), [], { port: { type: 'string' } }).values.port);
await buildSite();
console.log(`Orrery is at ${(await serveSite(DIST, port)).url}`);
