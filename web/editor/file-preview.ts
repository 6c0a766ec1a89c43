import { css, html, LitElement, nothing, type PropertyValues } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { FileContent } from '../../protocol/files.ts';
import { byteLength } from '../../protocol/limits.ts';
import { baseName } from '../../project/paths.ts';

function imageType(path: string): string | undefined {
  const extension = /\.(a?png|jpe?g|gif|webp|avif|bmp|ico|svg)$/i.exec(path)?.[1].toLowerCase();
  return extension && `image/${{ jpg: 'jpeg', ico: 'x-icon', svg: 'svg+xml' }[extension] ?? extension}`;
}

const sizeOf = (bytes: number) =>
  bytes < 1024
    ? `${bytes} bytes`
    : bytes < 2 ** 20
      ? `${(bytes / 1024).toFixed(1)} KB`
      : `${(bytes / 2 ** 20).toFixed(1)} MB`;

/** Shows an image, or says that a file is not text. */
@customElement('orrery-file-preview')
export class FilePreview extends LitElement {
  static override styles = css`
    :host {
      display: flex;
      flex-direction: column;
      align-items: center;
      justify-content: center;
      gap: 10px;
      box-sizing: border-box;
      min-height: 0;
      padding: 14px;
      background: var(--orrery-surface);
      color: var(--orrery-muted);
    }
    img {
      min-height: 0;
      max-width: 100%;
      object-fit: contain;
      background: repeating-conic-gradient(#8883 0 25%, #8881 0 50%) 0 0 / 16px 16px;
    }
    p {
      margin: 0;
      text-align: center;
      overflow-wrap: anywhere;
    }
  `;

  @property() path = '';
  @property({ attribute: false }) content: FileContent = '';
  @state() private source = '';
  @state() private dimensions = '';
  @state() private broken = false;

  override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('content') && !changed.has('path')) return;
    const { content, path } = this;
    const type = imageType(path);
    if (!type || changed.has('path')) this.source = this.dimensions = '';
    this.broken = false;
    if (!type) return;
    // An SVG opened in a tab from a blob: URL would run its scripts on our origin. A data: URL has no origin.
    const reader = new FileReader();
    reader.onload = () => {
      if (this.content === content && this.path === path) this.source = reader.result as string;
    };
    reader.readAsDataURL(new Blob([content as BlobPart], { type }));
  }

  override render() {
    const name = baseName(this.path);
    const size = sizeOf(byteLength(this.content));
    if (!imageType(this.path)) return html`<p>${name} is a binary file of ${size}, and cannot be edited here.</p>`;
    if (this.broken) return html`<p>${name} (${size}) cannot be shown: it is not a valid image.</p>`;
    if (!this.source) return nothing;
    return html`
      <img src=${this.source} alt="Preview of ${name}" @load=${this.#measure} @error=${() => (this.broken = true)} />
      <p>${this.dimensions}${size}</p>
    `;
  }

  #measure(event: Event): void {
    const { naturalWidth, naturalHeight } = event.target as HTMLImageElement;
    this.dimensions = naturalWidth ? `${naturalWidth} × ${naturalHeight} · ` : '';
  }
}
