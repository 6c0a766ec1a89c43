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

async function outputType(input: Uint8Array, format: string): Promise<string> {
  for (const type of [`image/${format}`, 'image/webp']) if (await canEncode(type)) return type;
  const isJpeg = input[0] === 0xff && input[1] === 0xd8;
  return isJpeg ? 'image/jpeg' : 'image/png';
}

function isAnimated(input: Uint8Array): boolean {
  const text = (end: number) => new TextDecoder('latin1').decode(input.subarray(0, end));
  const FRAME_TIMING = /!\xf9.[^]{4}\0[,!]/g;
  if (text(3) === 'GIF') return (text(input.length).match(FRAME_TIMING)?.length ?? 0) > 1;
  const ANIMATION_FLAG = 2;
  return text(16).endsWith('WEBPVP8X') && (input[20] & ANIMATION_FLAG) > 0;
}

export async function drawImage(
  input: Uint8Array,
  { resize, background, format, quality }: ImageJob,
): Promise<ArrayBuffer> {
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
    const blob = await context.canvas.convertToBlob({ type: await outputType(input, format), quality: quality / 100 });
    return await blob.arrayBuffer();
  } finally {
    bitmap.close();
  }
}
