// What Sharp's JavaScript hands to its addon. A number that was never set is -1 or 0.
import type { Modulation } from '../images/colour.ts';
import type { Edge } from '../images/geometry.ts';
import type { Colour } from '../images/pixels.ts';

export interface Input {
  file?: string;
  buffer?: Uint8Array;
  autoOrient: boolean;
  limitInputPixels: number;
  density?: number;
  page?: number;
  pages?: number;
  rawWidth?: number;
  rawHeight?: number;
  rawChannels?: number;
  rawDepth?: string;
  rawPremultiplied?: boolean;
  createWidth?: number;
  createHeight?: number;
  createChannels?: number;
  createBackground?: Colour;
  createNoiseType?: string;
  textValue?: string;
  svgStylesheet?: string;
}

export interface Overlay {
  input: Input;
  blend: string;
  tile: boolean;
  hasOffset: boolean;
  left: number;
  top: number;
  gravity: number;
  premultiplied: boolean;
}

type Numbers =
  | `${'leftOffset' | 'topOffset' | 'width' | 'height'}${'Pre' | 'Post'}`
  | `extend${'Top' | 'Bottom' | 'Left' | 'Right'}`
  | `sharpen${'Sigma' | 'M1' | 'M2' | 'X1' | 'Y2' | 'Y3'}`
  | `${'jpeg' | 'webp' | 'webpAlpha' | 'heif'}Quality`
  | `${'webp' | 'heif'}Effort`
  | 'width'
  | 'height'
  | 'position'
  | 'angle'
  | 'rotationAngle'
  | 'blurSigma'
  | 'minAmpl'
  | 'trimThreshold'
  | 'trimMargin'
  | 'ensureAlpha'
  | 'extractChannel'
  | 'keepMetadata'
  | 'jpegQuantisationTable'
  | 'pngCompressionLevel';

type Switches =
  | `without${'Enlargement' | 'Reduction'}`
  | `${'jpeg' | 'png'}Progressive`
  | `${'webp' | 'webpNear' | 'heif'}Lossless`
  | 'rotateBefore'
  | 'flip'
  | 'flop'
  | 'flatten'
  | 'negate'
  | 'negateAlpha'
  | 'greyscale'
  | 'trimLineArt'
  | 'removeAlpha'
  | 'pngPalette'
  | 'webpExact'
  | 'webpSmartSubsample'
  | 'typedArrayOut';

type Colours = `${'resize' | 'rotation' | 'extend' | 'flatten' | 'trim'}Background` | 'tint';

type Names =
  | `${'jpeg' | 'heif'}ChromaSubsampling`
  | 'kernel'
  | 'colourspace'
  | 'fileOut'
  | 'formatOut'
  | 'rawDepth'
  | 'heifCompression';

export interface Options
  extends
    Record<Numbers, number>,
    Record<Switches, boolean>,
    Record<Colours, Colour>,
    Record<Names, string>,
    Modulation {
  input: Input;
  composite: Overlay[];
  /** Sharp's inner names for the fits `cover`, `contain`, `fill`, `inside` and `outside`. */
  canvas: 'crop' | 'embed' | 'ignore_aspect' | 'max' | 'min';
  extendWith: Edge;
}
