// The exact engine beside native Astro. Its packages come from a registry on loopback, by this repository's lock.
import fs from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { ROOT } from '../build/target.ts';
import { openProduct } from '../test/conformance/runner/product.mjs';
import { openReference } from '../test/conformance/runner/reference.mjs';
import { withPackagesOf } from '../test/conformance/runner/with-packages.mjs';
import { bytesOf, memoryOverEdits, pageMemory, type Launch } from './footprint.ts';
import { CARD, island, pagesProject, type Subject } from './projects.ts';
import { median, timeStartAndEdit, timed, untilShown, type Running } from './timing.ts';

const ROUNDS = 3;
const EXACT = { engine: 'exact' };

type Pair = [ours: number, astro: number];

/** A project that has been opened once has a lock, which saves asking for each package's versions. */
const locked = (subject: Subject): Subject => ({
  ...subject,
  files: { ...subject.files, 'package-lock.json': fs.readFileSync(path.join(ROOT, 'package-lock.json'), 'utf8') },
});

async function medianPairs<Name extends string>(round: () => Promise<Record<Name, Pair>>): Promise<Record<Name, Pair>> {
  const rounds: Record<Name, Pair>[] = [];
  while (rounds.length < ROUNDS) rounds.push(await round());
  const medians = (name: Name) => [0, 1].map((side) => median(rounds.map((pairs) => pairs[name][side])));
  return Object.fromEntries((Object.keys(rounds[0]) as Name[]).map((name) => [name, medians(name)])) as Record<
    Name,
    Pair
  >;
}

async function shown(opening: Promise<Running>): Promise<Running> {
  const running = await opening;
  await running.navigate('/');
  await untilShown(running, 'start');
  return running;
}

async function timeSecondVisit(browser: Browser, url: string, { files }: Subject): Promise<number> {
  const profile = await browser.newContext();
  const visit = () => shown(openProduct(profile, files, url, { ...EXACT, id: 'bench' }));
  await (await visit()).close();
  return timed(visit).finally(() => profile.close());
}

/** Real Astro starts a new process for each build. Its time includes starting `astro preview`, so ours does too. */
async function timeBuilds(browser: Browser, url: string, subject: Subject): Promise<Record<'first' | 'next', Pair>> {
  let running!: Awaited<ReturnType<typeof openProduct>>;
  const served = async (label: string) => {
    const { body } = await running.request('/', undefined);
    if (!Buffer.from(body).includes(`data-label="${label}"`)) throw new Error(`The build does not show "${label}".`);
  };
  const astro = await timed(async () => {
    running = (await openReference(undefined, subject.files, 0, undefined, 'build')) as never;
    await served('start');
  });
  await running.close();
  const first = await timed(async () => {
    running = await openProduct(browser, locked(subject).files, url, { ...EXACT, mode: 'build' });
    await served('start');
  });
  const next = await timed(() => running.write({ [CARD]: subject.edit('next')[CARD] }).then(() => served('next')));
  await running.close();
  return { first: [first, astro], next: [next, astro] };
}

export const timeExact = (browser: Browser): Promise<Record<string, Pair>> =>
  withPackagesOf(ROOT, (url: string) =>
    medianPairs(async () => {
      const both = async (subject: Subject) => [
        await timeStartAndEdit((files) => openProduct(browser, files, url, EXACT), locked(subject)),
        await timeStartAndEdit((files) => openReference(browser, files), subject),
      ];
      const [[ours, astro], islands] = [await both(pagesProject(10)), await both(island())];
      return {
        start: [ours.start, astro.start] as Pair,
        secondVisit: [await timeSecondVisit(browser, url, locked(pagesProject(10))), astro.start] as Pair,
        edit: [ours.edit, astro.edit] as Pair,
        islandEdit: islands.map(({ edit }) => edit) as Pair,
        ...(await timeBuilds(browser, url, pagesProject(10))),
      };
    }),
  );

export const exactFootprint = (launch: Launch) =>
  withPackagesOf(ROOT, async (url: string, registry: { bytesSent(): number }) => {
    const subject = locked(pagesProject(10));
    const browser = await launch();
    await browser.newPage();
    const blank = await pageMemory(browser);
    let memory = 0;
    const deployed = await bytesOf(url, async (counted) => {
      const running = await shown(openProduct(browser, subject.files, counted, EXACT));
      memory = (await pageMemory(browser)) - blank;
      return running;
    });
    await browser.close();
    const download = deployed + registry.bytesSent();
    return { download, memory, overEdits: await memoryOverEdits(launch, url, subject, [30, 300], EXACT) };
  });
