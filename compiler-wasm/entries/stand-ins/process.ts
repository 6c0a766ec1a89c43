// `process` as the libraries that come with the deployment see it. They were bundled for a worker, and would reach for
// `require` if it said Node. `build/engine/worker-process.ts` points them here.
import process from '../../node/process.ts';

export { cwd, env, nextTick, platform } from '../../node/process.ts';

const notNode = { versions: {}, version: '', release: undefined, argv: [], getBuiltinModule: undefined };

export default Object.assign(Object.create(process), notNode, { [Symbol.toStringTag]: undefined }) as typeof process;
