import { html, nothing } from 'lit';
import { secretFiles } from '../../../../project/sharing.ts';
import { warning } from './form.ts';
import type { Packing } from './packing.ts';

export function secretsWarning(packing: Packing) {
  const secrets = secretFiles(packing.project);
  if (!secrets.length) return nothing;
  const names = secrets.join(', ');
  return warning(
    html`The project holds ${names}. Anyone with the link can read the secrets there.
      <label class="row">
        <input
          type="checkbox"
          .checked=${secrets.every((path) => packing.leftOut.has(path))}
          @change=${({ target }: Event) => packing.leaveOut(secrets, (target as HTMLInputElement).checked)}
        />
        Leave out ${names}
      </label>`,
  );
}
