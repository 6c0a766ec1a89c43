// The parts of Sharp that the twin lacks. Using a part that would change the picture is an error. The rest give a
// warning.
import { notAvailable, warn, type Services } from '../services.ts';
import { isKernel } from '../images/filters.ts';
import { isGravity } from './layout.ts';
import type { Options } from './options.ts';

/** The names of the missing methods, keyed by the option that each sets. */
const MISSING_METHODS = {
  affineMatrix: 'affine',
  bandBoolOp: 'bandbool',
  boolean: 'boolean',
  claheWidth: 'clahe',
  convKernel: 'convolve',
  dilateWidth: 'dilate',
  erodeWidth: 'erode',
  gamma: 'gamma',
  joinChannelIn: 'joinChannel',
  linearA: 'linear',
  medianSize: 'median',
  normalise: 'normalise',
  recombMatrix: 'recomb',
  threshold: 'threshold',
  unflatten: 'unflatten',
};

const isSet = (value: unknown) => (Array.isArray(value) ? value.length > 0 : !!value);

export function checkLimits(services: Services, options: Options): void {
  const given = (name: string): unknown => Reflect.get(options, name);
  for (const [option, method] of Object.entries(MISSING_METHODS))
    if (isSet(given(option))) throw notAvailable(`Sharp's ${method}()`);
  if (given('join')) throw notAvailable('Joining an array of images with Sharp', 'Use composite()');
  if (!isKernel(options.kernel)) throw notAvailable(`Sharp's kernel "${options.kernel}"`);
  if (!['srgb', 'b-w'].includes(options.colourspace))
    throw notAvailable(`Sharp's toColourspace("${options.colourspace}")`);
  if (!['last', 'srgb'].includes(given('colourspacePipeline') as string))
    throw notAvailable("Sharp's pipelineColourspace()");
  if (options.rawDepth !== 'uchar') throw notAvailable(`Sharp's raw output of depth "${options.rawDepth}"`);

  if (!isGravity(options.position)) warn(services, "Sharp's `entropy` and `attention` crop from the centre in Orrery.");
  if (options.keepMetadata)
    warn(services, 'Sharp writes no metadata in Orrery: withMetadata(), keepExif() and the like have no effect.');
  if (given('timeoutSeconds')) warn(services, "Sharp's timeout() has no effect in Orrery.");
}
