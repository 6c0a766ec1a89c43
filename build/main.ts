import { buildDeployment } from './deployment.ts';

await buildDeployment(process.argv.slice(2));
