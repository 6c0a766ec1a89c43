import { Emitter } from '../../../project/emitter.ts';
import type { Step } from '../../../project/github/remote.ts';
import { shell } from './shell.ts';

/** A project that is on its way from GitHub. */
export interface Transfer {
  step: Step;
  /** Present while the user has to pick one of several sites. */
  choice?: { folders: string[]; choose(folder: string): void };
  cancel(): void;
}

/** What the Open dialog shows. It is kept here because an address or a paste can fill it before the dialog exists. */
class OpenBox extends Emitter<{ change: void }> {
  text = '';
  transfer?: Transfer;

  set(fields: Partial<Pick<OpenBox, 'text' | 'transfer'>>): void {
    Object.assign(this, fields);
    this.emit('change');
  }

  show(text = ''): void {
    this.set({ text });
    shell.set({ dialog: 'open' });
  }
}

export const openBox = new OpenBox();
