import { attempt } from '../state/notices.ts';
import { shell } from '../state/shell.ts';
import { commands, type Command } from './commands.ts';
import { isPressed } from './keys.ts';

export function listenForShortcuts(): void {
  addEventListener('keydown', (event) => {
    if (event.defaultPrevented || !shell.session) return;
    const command = Object.values<Command>(commands).find(({ keys }) => keys && isPressed(keys, event));
    if (!command) return;
    event.preventDefault();
    if (shell.dialog && command !== commands.save) shell.set({ dialog: undefined });
    void attempt(command.run);
  });
}
