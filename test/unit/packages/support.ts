import { disk } from '../../../compiler-wasm/files/file-system.ts';

/** Makes these the project's only files. An object is written as JSON. */
export function useFiles(files) {
  const clear = (path) =>
    disk.isFile(path) ? disk.write(path, null) : disk.list(path).forEach((name) => clear(`${path}/${name}`));
  clear('/project');
  for (const [path, content] of Object.entries(files))
    disk.write(`/project/${path}`, typeof content === 'string' ? content : JSON.stringify(content));
}
