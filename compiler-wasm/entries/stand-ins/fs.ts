// `node:fs` for the packages in the engine's bundle. The build fails if one of them imports a name that is missing
// here.
import { createFs } from '../../node/fs.ts';
import { thread } from '../thread.ts';

const fs = createFs(thread.files);

export const { constants, existsSync, promises, readFileSync, readdirSync, realpathSync, statSync, writeFileSync } = fs;

export const { readFile, readdir, realpath, stat, writeFile } = fs as unknown as typeof import('node:fs');

export default fs;
