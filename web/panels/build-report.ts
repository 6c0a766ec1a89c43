import { css, html, nothing, type TemplateResult } from 'lit';
import type { Files } from '../../protocol/files.ts';
import { byteLength } from '../../protocol/limits.ts';
import type { PageWeight, Weight } from '../../protocol/reports.ts';

const PARTS = ['html', 'css', 'js'] as const;

function inBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_950 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1_000_000).toFixed(2)} MB`;
}

const weightCell = ({ raw, gzip }: Weight) =>
  html`<td class="number">
    ${inBytes(raw)} <span class="gzip muted">${raw ? `${inBytes(gzip)} gzip` : nothing}</span>
  </td>`;

function chunkRow({ file, weight, broughtBy }: PageWeight['chunks'][number], page: PageWeight) {
  return html`<tr class="chunk">
    <td colspan="3">
      <span class="mono">${file === page.file ? 'Inline' : file}</span>
      <span class="muted">for ${broughtBy.join(', ')}</span>
    </td>
    ${weightCell(weight)}
  </tr>`;
}

export const renderReport = (pages: PageWeight[], link: (path: string) => TemplateResult) =>
  html`<table>
    <thead>
      <tr>
        <th>Page</th>
        <th class="number">HTML</th>
        <th class="number">CSS</th>
        <th class="number">JavaScript</th>
      </tr>
    </thead>
    ${pages.map(
      (page) =>
        html`<tbody>
          <tr>
            <td>${link(page.path)}</td>
            ${PARTS.map((part) => weightCell(page[part]))}
          </tr>
          ${page.chunks.map((chunk) => chunkRow(chunk, page))}
        </tbody>`,
    )}
  </table>`;

/** More of a file would be slow to lay out, and the download has all of it. */
const SHOWN_CHARACTERS = 20_000;

function textOf(content: Files[string]): string {
  const text =
    typeof content === 'string' ? content : new TextDecoder().decode(content.subarray(0, 4 * SHOWN_CHARACTERS));
  if (text.includes('\0')) return 'This is not text.';
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}\n…` : text;
}

/** Lists an adapter's files. One that is in `opened` shows its text. */
export const renderAdapterFiles = (
  files: [string, Files[string]][],
  opened: Set<string>,
  toggle: (path: string) => void,
) =>
  html`<table>
    <thead>
      <tr>
        <th>Written by the adapter</th>
        <th class="size">Size</th>
      </tr>
    </thead>
    ${files.map(
      ([path, content]) =>
        html`<tbody>
          <tr>
            <td>
              <button class="link path" aria-expanded=${opened.has(path)} @click=${() => toggle(path)}>${path}</button>
            </td>
            <td class="size">${inBytes(byteLength(content))}</td>
          </tr>
          ${
            opened.has(path)
              ? html`<tr>
                  <td colspan="2"><pre class="file">${textOf(content)}</pre></td>
                </tr>`
              : nothing
          }
        </tbody>`,
    )}
  </table>`;

export const reportStyles = css`
  .size {
    text-align: right;
    white-space: nowrap;
  }
  .path {
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .file {
    tab-size: 2;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  tbody tr:not(:last-child) td {
    padding-bottom: 0;
    border-bottom: 0;
  }
  th.number {
    width: 170px;
    padding-right: 100px;
  }
  .gzip {
    display: inline-block;
    width: 85px;
    font-size: 11px;
  }
  .chunk td {
    padding-top: 1px;
    font-size: 11px;
    overflow-wrap: anywhere;
  }
  .chunk td:first-child {
    padding-left: 28px;
  }
  .chunk .mono {
    font-size: 11px;
  }
  @container (width < 640px) {
    th.number {
      width: auto;
      padding-right: 8px;
    }
    .gzip {
      display: block;
      width: auto;
    }
    .chunk td:first-child {
      padding-left: 18px;
    }
  }
`;
