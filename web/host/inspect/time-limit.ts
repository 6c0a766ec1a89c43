import { limits } from '../../../protocol/limits.ts';

/** For work that runs the project's code, which may wait for something that never comes. */
export function withinResponseTime<Result>(work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const late = new Error(`There was no answer within ${limits.responseMs / 1000} seconds.`);
    const timer = setTimeout(reject, limits.responseMs, late);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
