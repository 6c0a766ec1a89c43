import type { Services } from '../services.ts';
import { planResize, type Resize } from './resize-plan.ts';

export interface ImageJob {
  resize: Resize & { kernel?: string };
  /** A colour to put behind transparent pixels. */
  background?: string;
  format: string;
  /** From 1 to 100. */
  quality: number;
}

const encodable = new Map<string, Promise<boolean>>();

/** A canvas answers with PNG when it is asked for a type that it does not know. */
function canEncode(type: string): Promise<boolean> {
  if (!encodable.has(type)) {
    const { canvas } = new OffscreenCanvas(1, 1).getContext('2d')!;
    encodable.set(
      type,
      canvas.convertToBlob({ type }).then(
        (blob) => blob.type === type,
        () => false,
      ),
    );
  }
  return encodable.get(type)!;
}

/** No browser's canvas writes AVIF or GIF, and Safari's writes no WebP. */
async function encode(
  services: Services,
  context: OffscreenCanvasRenderingContext2D,
  { format, quality }: ImageJob,
): Promise<ArrayBuffer> {
  const { canvas } = context;
  const type = `image/${format}`;
  if (await canEncode(type)) return (await canvas.convertToBlob({ type, quality: quality / 100 })).arrayBuffer();
  const pixels = context.getImageData(0, 0, canvas.width, canvas.height);
  if (format === 'gif') return (await import('../images/gif.ts')).encodeGif(pixels).slice().buffer;
  if (format !== 'avif' && format !== 'webp') throw new Error(`There is no encoder for ${format}.`);
  const { encoders } = await import('../images/codecs.ts');
  return (await encoders[format](services, pixels, { quality })).slice().buffer;
}

function isAnimated(input: Uint8Array): boolean {
  const text = (end: number) => new TextDecoder('latin1').decode(input.subarray(0, end));
  const FRAME_TIMING = /!\xf9.[^]{4}\0[,!]/g;
  if (text(3) === 'GIF') return (text(input.length).match(FRAME_TIMING)?.length ?? 0) > 1;
  const ANIMATION_FLAG = 2;
  return text(16).endsWith('WEBPVP8X') && (input[20] & ANIMATION_FLAG) > 0;
}

export async function drawImage(services: Services, input: Uint8Array, job: ImageJob): Promise<ArrayBuffer> {
  const { resize, background } = job;
  if (isAnimated(input)) throw new Error('A canvas would keep only the first frame.');
  const bitmap = await createImageBitmap(new Blob([input as BlobPart]));
  try {
    const { scaled, output, left, top } = planResize(bitmap, resize);
    const context = new OffscreenCanvas(output.width, output.height).getContext('2d')!;
    if (background) {
      context.fillStyle = background;
      context.fillRect(0, 0, output.width, output.height);
    }
    context.imageSmoothingEnabled = resize.kernel !== 'nearest';
    context.imageSmoothingQuality = 'high';
    context.drawImage(bitmap, -left, -top, scaled.width, scaled.height);
    return await encode(services, context, job);
  } finally {
    bitmap.close();
  }
}
