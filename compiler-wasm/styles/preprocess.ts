import { disk } from '../files/file-system.ts';
import { ProjectError, placeOf } from '../problems/project-error.ts';
import type { LoadContext } from '../site/feature.ts';

export async function preprocess(_text: string, lang: string, { path }: LoadContext): Promise<string> {
  throw new ProjectError(`Styles in "${lang}" cannot be compiled here.`, {
    place: placeOf(path, disk.text(path), new RegExp(`lang=["']?${lang.replace(/\W/g, '.')}`)),
  });
}
