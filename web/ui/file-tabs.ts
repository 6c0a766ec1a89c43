import { baseName } from '../../project/paths.ts';
import { fileIcon } from './file-icon.ts';
import type { Tab } from './tabs.ts';

/** Labels each file with the shortest end of its path that tells it from the others. */
export function fileTabs(paths: string[]): Tab[] {
  return paths.map((path) => {
    const parts = path.split('/');
    const namesakes = paths.filter((other) => other !== path && baseName(other) === baseName(path));
    let label = parts.pop()!;
    while (parts.length && namesakes.some((other) => `/${other}`.endsWith(`/${label}`))) {
      label = `${parts.pop()}/${label}`;
    }
    return { id: path, label, title: path, icon: fileIcon(path) };
  });
}
