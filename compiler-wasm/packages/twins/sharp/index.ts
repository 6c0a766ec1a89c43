// `sharp`. Its own JavaScript checks the arguments and collects them, and the build gives it `binding.ts` in place of
// its addon.
import sharp from 'sharp';

export const createTwin = (): object => sharp;
