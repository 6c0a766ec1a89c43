import { parse, portOption } from '../cli/command.ts';
import { serveDeployment } from '../cli/static-host.ts';
import { buildDeployment } from './deployment.ts';
import { DIST } from './target.ts';

const port = portOption(parse(process.argv.slice(2), [], { port: { type: 'string' } }).values.port);
await buildDeployment();
console.log(`Orrery is at ${(await serveDeployment(DIST, port)).url}`);
