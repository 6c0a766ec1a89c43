import type { AcceptedPlugin, ProcessOptions } from 'postcss';
import type { LoadContext } from '../site/feature.ts';
import type { PostcssConfigSource } from './find-postcss-config.ts';

export async function loadPostcssConfig(
  source: PostcssConfigSource,
  _context: LoadContext,
): Promise<ProcessOptions & { plugins?: AcceptedPlugin[] }> {
  return typeof source === 'object' ? source : {};
}
