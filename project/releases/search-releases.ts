export type Verdict = 'good' | 'bad' | 'skip';

export interface Finding {
  lastGood: string;
  firstBad: string;
  /** The releases between those two, none of which could be judged. Any of them may be the real first bad one. */
  skipped: string[];
}

/**
 * A binary search in releases of which the first is good and the last is bad. `judge` is also told how many releases
 * are still in question, including the one that it is asked about.
 */
export async function searchReleases(
  releases: string[],
  judge: (release: string, inQuestion: number) => Promise<Verdict>,
): Promise<Finding> {
  let [lastGood, firstBad] = [releases[0], releases.at(-1)!];
  let open = releases.slice(1, -1);
  while (open.length) {
    const middle = open.length >> 1;
    const release = open[middle];
    const verdict = await judge(release, open.length);
    if (verdict === 'good') [lastGood, open] = [release, open.slice(middle + 1)];
    else if (verdict === 'bad') [firstBad, open] = [release, open.slice(0, middle)];
    else open = open.toSpliced(middle, 1);
  }
  return { lastGood, firstBad, skipped: releases.slice(releases.indexOf(lastGood) + 1, releases.indexOf(firstBad)) };
}
