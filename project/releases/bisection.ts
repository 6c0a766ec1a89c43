import { Emitter } from '../emitter.ts';
import type { Outcome, ReleaseRunner } from './release-runner.ts';
import { diffResponses, type Answer, type ResponseDiff } from './response-diff.ts';
import { searchReleases, type Finding, type Verdict } from './search-releases.ts';

export interface BisectStep {
  release: string;
  verdict: Verdict;
  /** Why the release did not start. */
  fault?: string;
}

export interface BisectResult extends Finding {
  path: string;
  /** From the last good release to the first bad one. It is missing if the user gave the verdicts. */
  diff?: ResponseDiff;
}

/**
 * Why the user gives the verdicts: they chose to, the good and the bad release answer the same, or the good release
 * answers differently each time.
 */
export type AskReason = 'chosen' | 'same' | 'unsteady';

type Runner = Pick<ReleaseRunner, 'run' | 'show' | 'close'>;

/** One search for the release that changed a page. */
export class Bisection extends Emitter<{ change: void }> {
  steps: BisectStep[] = [];
  /** The release that is being tried. While `isAsking`, it is in the preview and waits for `answer`. */
  current?: { release: string; stepsLeft: number; isAsking?: boolean };
  askReason?: AskReason;

  readonly #runner: Runner;
  readonly #releases: string[];
  readonly #path: string;
  readonly #answers = new Map<string, Answer>();
  readonly #cancelled = new AbortController();
  #onAnswer?: (verdict: Verdict) => void;

  /** `releases` go from the good one to the bad one. */
  constructor(runner: Runner, releases: string[], path: string, { ask = false } = {}) {
    super();
    this.#runner = runner;
    this.#releases = releases;
    this.#path = path;
    if (ask) this.askReason = 'chosen';
  }

  /** Resolves to nothing if it is cancelled. Rejects if the good or the bad release does not start. */
  async search(): Promise<BisectResult | undefined> {
    try {
      this.askReason ??= await this.#checkEnds();
      const finding = await searchReleases(this.#releases, (release, inQuestion) => this.#judge(release, inQuestion));
      const [good, bad] = [finding.lastGood, finding.firstBad].map((release) => this.#answers.get(release)!);
      return { ...finding, path: this.#path, diff: this.askReason ? undefined : diffResponses(good, bad) };
    } catch (error) {
      if (!this.#cancelled.signal.aborted) throw error;
    } finally {
      this.#runner.close();
      this.#setCurrent(undefined);
    }
  }

  answer(verdict: Verdict): void {
    if (this.current?.isAsking) this.#onAnswer?.(verdict);
  }

  cancel(): void {
    this.#cancelled.abort();
    this.#runner.close();
    this.#onAnswer?.('skip');
  }

  /** Returns the reason why responses cannot tell good from bad, if there is one. */
  async #checkEnds(): Promise<AskReason | undefined> {
    const [good, bad] = [this.#releases[0], this.#releases.at(-1)!];
    const answers: Answer[] = [];
    for (const release of [good, good, bad]) {
      const { answer, fault } = await this.#try(release, this.#releases.length - 2, 1 + Number(release === good));
      if (!answer) throw new Error(`Astro ${release} did not start, so choose another release. ${fault}`);
      answers.push(answer);
    }
    if (diffResponses(answers[0], answers[1]).length) return 'unsteady';
    if (!diffResponses(answers[0], answers[2]).length) return 'same';
    this.steps = [
      { release: good, verdict: 'good' },
      { release: bad, verdict: 'bad' },
    ];
  }

  async #try(release: string, inQuestion: number, stepsBefore = 0): Promise<Outcome> {
    this.#cancelled.signal.throwIfAborted();
    this.#setCurrent({ release, stepsLeft: stepsBefore + Math.ceil(Math.log2(inQuestion + 1)) });
    const outcome = await this.#runner.run(release, this.#path);
    this.#cancelled.signal.throwIfAborted();
    if (outcome.answer) this.#answers.set(release, outcome.answer);
    return outcome;
  }

  async #judge(release: string, inQuestion: number): Promise<Verdict> {
    const { answer, fault } = await this.#try(release, inQuestion);
    let verdict: Verdict = 'skip';
    if (answer && this.askReason) verdict = await this.#ask();
    else if (answer) verdict = diffResponses(this.#answers.get(this.#releases[0])!, answer).length ? 'bad' : 'good';
    this.#cancelled.signal.throwIfAborted();
    this.steps = [...this.steps, { release, verdict, fault }];
    return verdict;
  }

  #ask(): Promise<Verdict> {
    // The question does not wait for the page to load, because never loading may be what is bad about it.
    void this.#runner.show(this.#path);
    return new Promise((resolve) => {
      this.#onAnswer = resolve;
      this.#setCurrent({ ...this.current!, isAsking: true });
    });
  }

  #setCurrent(current: Bisection['current']): void {
    this.current = current;
    this.emit('change');
  }
}
