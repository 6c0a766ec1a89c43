import { html } from 'lit';
import { ABOUT_ENGINE, switchLabel } from '../../protocol/problems.ts';
import type { EngineName } from '../../protocol/reports.ts';
import type { Workspace } from '../../project/workspace.ts';

/** A button that changes to this engine. `reason` says why that may help, where nothing beside the button does. */
export const engineButton = (workspace: Workspace, engine: EngineName, reason?: string) =>
  html`<button
    type="button"
    class="outlined engine"
    title=${[reason, ABOUT_ENGINE[engine]].filter(Boolean).join('\n')}
    @click=${() => workspace.configure({ engine })}
  >
    ${switchLabel(engine)}
  </button>`;
