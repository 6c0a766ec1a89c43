import { promises } from './fs.ts';

export const { mkdir, readFile, writeFile } = promises;

export default promises;
