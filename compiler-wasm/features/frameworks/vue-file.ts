import { dirname, join } from 'pathe';
import type { SFCBlock, SFCDescriptor } from 'vue/compiler-sfc';
import { ProjectError } from '../../core/problems/project-error.ts';
import type { LoadContext } from '../../core/site/feature.ts';
import type { FrameworkOptions } from './options.ts';

/** A single-file component that is being compiled. */
export interface VueFile {
  compiler: typeof import('vue/compiler-sfc');
  descriptor: SFCDescriptor;
  /** The id that scopes the component's styles. */
  id: string;
  isProd: boolean;
  /** Whether the component is compiled to take hot updates. */
  refreshes: boolean;
  options: FrameworkOptions['vue'];
  context: LoadContext;
}

/** The variable that holds the component in the compiled code. */
export const COMPONENT = '_sfc_main';

/** Returns a block's text, from another file if the block has a `src`. */
export async function blockText({ src, content }: SFCBlock, context: LoadContext): Promise<string> {
  if (!src) return content;
  return context.text(src.startsWith('.') ? join(dirname(context.path), src) : await context.resolve(src));
}

interface Position {
  line: number;
  column: number;
}

/** The template's errors have a range, and the script's only a code frame. Both count lines as the file does. */
export function vueError(error: unknown, file: string): ProjectError {
  const { message = String(error), loc } = error as { message?: string; loc?: { start?: Position } };
  const underlined = /^(\d+) *\|.*\n *\| *\^/m.exec(message);
  const { line, column } = loc?.start ?? { line: underlined ? Number(underlined[1]) : undefined };
  const [summary] = message.split('\n\n');
  return new ProjectError(summary.replace(/^\[@?vue\/compiler-sfc\] | \(\d+:\d+\)$/g, ''), {
    title: 'SyntaxError',
    place: { file, line, column },
  });
}
