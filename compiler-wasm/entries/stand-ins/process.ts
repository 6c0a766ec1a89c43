// The `process` that the deployment's bundled libraries see. They were bundled for a worker, and would call `require`
// if `process` claimed to be Node. `build/engine/worker-process.ts` points them here.
import process from '../../node/process.ts';

export { cwd, env, nextTick, platform } from '../../node/process.ts';

const notNode = { versions: {}, version: '', release: undefined, argv: [], getBuiltinModule: undefined };

export default Object.assign(Object.create(process), notNode, { [Symbol.toStringTag]: undefined }) as typeof process;
