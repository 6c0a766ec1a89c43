// Replaces `postcss-load-config` for `@astrojs/tailwind`. The real package requires plugins by computed names, which
// cannot wait for a download, and the integration would hide that failure.
import type { Compile } from '../../core/site/feature.ts';
import { findPostcssConfig } from './find-postcss-config.ts';
import { loadPostcssConfig } from './postcss-config.ts';

export const compile: Compile = async (context) => {
  const source = findPostcssConfig(context);
  const config = source && (await loadPostcssConfig(source, context));
  return { namespace: { default: async () => config ?? null } };
};
