// Runs a case's steps against a project. A step either acts, or observes a value.
import { matchesGlob } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { normalize, withoutOrigin } from './normalize.mjs';

const PATIENCE_MS = 20_000;
const options = { timeout: PATIENCE_MS };
const cut = (text) => /^(\S+) ?(.*)$/s.exec(text).slice(1);

async function until(read, isDone) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const value = await Promise.try(read).catch((error) => new Error(error.message.split('\n')[0]));
    if (isDone(value) || Date.now() > deadline) return value;
    await sleep(50);
  }
}

const request = (project, rest) => {
  const [path, init] = cut(rest);
  return project.request(path, JSON.parse(init.replaceAll('ORIGIN', project.origin) || '{}'));
};

const actions = {
  visit: (project, path) => project.navigate(path),
  click: (project, selector) => project.frame().click(selector, options),
  fill: (project, rest) => project.frame().fill(...cut(rest), options),
  write: (project, rest, { edits }) => project.write({ [cut(rest)[0]]: edits[cut(rest)[1]] }),
  delete: (project, file) => project.write({ [file]: null }),
  async wait(project, expression) {
    const value = await until(
      () => project.frame().evaluate(`!!(${expression})`),
      (held) => held === true,
    );
    if (value !== true) throw new Error('never became true');
  },
};

/** The built files that a glob matches, as `[name, bytes]`. The names are without their hashes, and in order. */
const built = (project, glob) =>
  Object.entries(project.output.files ?? {})
    .filter(([name]) => matchesGlob(name, glob))
    .map(([name, bytes]) => [name.replace(/\.[\w-]{8}(?=(_\w+)?\.\w+$)/, '.HASH'), bytes])
    .sort(([a, first], [b, second]) => a.localeCompare(b, 'en') || Buffer.compare(first, second));

const requests = {
  /** A project's `build` resolves to its `files`, or to the message of its `error`. */
  async build(project) {
    const { error } = (project.output = await project.build());
    if (error && process.env.VERBOSE) console.error(error);
    return error ? 'failed' : 'built';
  },
  files: (project, glob) => built(project, glob).map(([name]) => name),
  find: (project, rest) =>
    built(project, cut(rest)[0]).flatMap(([, bytes]) => String(bytes).match(new RegExp(cut(rest)[1], 'g')) ?? []),
  request: async (project, rest) => normalize(await request(project, rest)),
  status: async (project, rest) => (await request(project, rest)).status,
};

const inPage = (work) => async (project, rest) => {
  const value = await project.frame().evaluate(work ?? rest, work && cut(rest));
  return JSON.parse(withoutOrigin(JSON.stringify(value ?? null)));
};

const probes = {
  text: inPage((words) => document.querySelector(words.join(' ')).textContent.replace(/\s+/g, ' ').trim()),
  style: inPage(([property, selector]) =>
    getComputedStyle(document.querySelector(selector)).getPropertyValue(property),
  ),
  url: (project) => project.frame().evaluate(() => location.pathname + location.search),
  eval: inPage(),
};

const verbOf = (step) => cut(step)[0];

/** Says whether a step observes a value, and so has an entry in the case's recording. */
export const isObserving = (step) => verbOf(step) in requests || verbOf(step) in probes;

/** Resolves to the value of one `request` or `status` step. */
export const observe = (project, step) => requests[verbOf(step)](project, cut(step)[1]);

/** Says whether a step acts in the preview or reads from it. */
export const usesPreview = (step) =>
  verbOf(step) in probes || ['visit', 'click', 'fill', 'wait'].includes(verbOf(step));

/**
 * Runs the steps, and resolves to the values that they observed. Without `expected` it is recording, so it gives the
 * page time to settle after each action. With `expected` it reads the page again and again until the value agrees, and
 * throws if it never does.
 */
export async function runSteps(project, testCase, expected) {
  const seen = [];
  for (const step of testCase.steps) {
    const [verb, rest] = cut(step);
    try {
      if (actions[verb]) {
        await actions[verb](project, rest, testCase);
        if (!expected) await sleep(verb === 'wait' || verb === 'fill' ? 0 : 1500);
        continue;
      }
      const wanted = expected?.[seen.length]?.value;
      let value;
      if (requests[verb]) value = await requests[verb](project, rest);
      else if (probes[verb]) {
        const isDone = expected ? (now) => isDeepStrictEqual(now, wanted) : (now) => !(now instanceof Error);
        value = await until(() => probes[verb](project, rest), isDone);
      } else throw new Error('unknown step');
      if (value instanceof Error) throw value;
      if (expected && !isDeepStrictEqual(value, wanted)) throw new Error(difference(wanted, value));
      seen.push({ step, value });
    } catch (error) {
      throw new Error(`${step}: ${error.message}`, { cause: error });
    }
  }
  return seen;
}

export function difference(wanted, got) {
  const [a, b] = [wanted, got].map((value) => JSON.stringify(value) ?? 'nothing');
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const around = (text) => text.slice(Math.max(0, at - 60), at + 140);
  return `differs\n    astro   ${around(a)}\n    product ${around(b)}`;
}
