import { html, nothing } from 'lit';
import { LOCK_FILES, UNREAD_LOCK } from '../../../../project/packages/files.ts';
import { count } from '../../../../project/wording.ts';
import type { Packing } from './packing.ts';

function row(packing: Packing, name: string, paths: string[], characters: number, remark?: string) {
  const share = Math.min(100, (100 * characters) / packing.heaviest[0][1]);
  return html`<li>
    <label class="row">
      <input
        type="checkbox"
        .checked=${paths.some((path) => !packing.leftOut.has(path))}
        @change=${({ target }: Event) => packing.leaveOut(paths, !(target as HTMLInputElement).checked)}
      />
      <span class="truncate grow" title=${name}>${name} ${remark && html`<span class="muted">(${remark})</span>`}</span>
      <span class="bar" style="--share: ${share}%"></span>
      <span class="muted amount"
        >${characters.toLocaleString('en')}<span class="visually-hidden"> characters</span></span
      >
    </label>
  </li>`;
}

/** Lists the files that take most of the link, each with a box that leaves it out. */
export function fileWeights(packing: Packing, isOpen = false) {
  const { project, files, heaviest, leftOut } = packing;
  if (!heaviest.length) return nothing;
  const binary = Object.keys(files).filter((path) => typeof files[path] !== 'string');
  const binaryWeight = Math.round((binary.reduce((sum, path) => sum + files[path].length, 0) * 4) / 3);
  const isPruned = (path: string) => LOCK_FILES.includes(path) && files[path] !== project.files[path];
  return html`<details class="weights" ?open=${isOpen}>
    <summary>
      What makes the link large
      ${leftOut.size ? html`<span class="muted">(${count(leftOut.size, 'file')} left out)</span>` : nothing}
    </summary>
    <p class="muted">
      About how many characters each file takes. Clear a box to share the project without that file. Your own copy keeps
      it. ${isPruned(UNREAD_LOCK) ? `Orrery does not read ${UNREAD_LOCK}, so that is left out.` : nothing}
    </p>
    <ul>
      ${binary.length > 1 ? row(packing, `All images and other binary files (${binary.length})`, binary, binaryWeight) : nothing}
      ${heaviest.map(([path, weight]) => row(packing, path, [path], weight, isPruned(path) ? 'used entries only' : undefined))}
    </ul>
  </details>`;
}
