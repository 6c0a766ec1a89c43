import { Facet } from '@codemirror/state';
import type { Command } from '@codemirror/view';
import type { Files } from '../../protocol/files.ts';
import type { SourceLocation } from '../../protocol/reports.ts';
import type { Sandbox } from '../../protocol/sandbox.ts';

/** What an embed's author has marked a file as, if anything. */
export type FileMark = 'hidden' | 'readonly' | undefined;

export interface ProjectContext {
  files(): Files;
  /** The sandbox is where the types of the project's packages come from. */
  sandbox(): Pick<Sandbox, 'declarations'> | undefined;
}

/** What the parts of the editor that are loaded later may ask of it. */
export interface EditorContext extends ProjectContext {
  /** The file in the view. */
  path(): string;
  markOf(path: string): FileMark;
  openLocation(location: SourceLocation): void;
  /** Changes a file other than the one in the view. */
  write(path: string, text: string): void;
}

export type EditorCommand = 'definition' | 'references' | 'rename' | 'signature' | 'emmet';

/** The commands that a menu can run. Each part of the editor adds its own. */
export const namedCommands = Facet.define<Partial<Record<EditorCommand, Command>>>();
