import fc from 'fast-check';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { planResize } from '../../../compiler-wasm/packages/twins/sharp-on-canvas/resize-plan.ts';

const length = fc.integer({ min: 1, max: 120 });

test('an image gets the size that Sharp gives it, for any fit', async () => {
  const resizes = fc.oneof(
    fc.record({ width: length, height: length, fit: fc.constantFrom('cover', 'fill', 'inside', 'outside') }),
    fc.record({ width: length }),
    fc.record({ height: length }),
  );
  await fc.assert(
    fc.asyncProperty(fc.record({ width: length, height: length }), resizes, async (source, resize) => {
      const { info } = await sharp({ create: { ...source, channels: 3, background: 'red' } })
        .resize({ ...resize, withoutEnlargement: true })
        .raw()
        .toBuffer({ resolveWithObject: true });
      expect(planResize(source, resize).output).toEqual({ width: info.width, height: info.height });
    }),
    { seed: 3, numRuns: 300 },
  );
});

test.each([
  ['left top', 0],
  ['center', 30],
  ['attention', 30],
  ['east', 60],
  ['right bottom', 60],
])('position %s cuts %i pixels from the left of a wide image', (position, left) => {
  expect(planResize({ width: 200, height: 80 }, { width: 40, height: 40, position })).toMatchObject({ left, top: 0 });
});

test('a position that Sharp refuses is refused', () => {
  expect(() => planResize({ width: 2, height: 2 }, { position: 'top left' })).toThrow('received top left');
});
