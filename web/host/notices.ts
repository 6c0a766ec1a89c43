import { downloadFailure } from '../../protocol/engine.ts';
import type { FileChanges } from '../../protocol/files.ts';
import { uniqueProblems } from '../../protocol/problems.ts';
import type { Problem } from '../../protocol/reports.ts';
import type { Notice, NoticeActions, PreviewNotice, Question } from './notice-element.ts';
import { Typing } from './typing.ts';

const LONGEST_HOLD_MS = 500;

type Source = 'page' | 'engine' | 'browser';

const DOWNLOAD_TITLE = downloadFailure('').title;

function onOwnSite({ engine, ...problem }: Problem): Problem {
  if (problem.title !== DOWNLOAD_TITLE) return engine === 'fast' ? { ...problem, engine } : problem;
  const hint =
    'This site has only the parts of Orrery that its own examples need. If your edit needs another, download the project and run it yourself. Otherwise check the connection and retry.';
  return { ...problem, hint };
}

/** Gathers problems from all sides, tells the sandbox's owner, and shows the first error over the preview. */
export class Notices {
  readonly typing = new Typing(() => this.#present());
  /** Whether this is an author's own site, which has only the parts of Orrery that its examples use. */
  isOwnSite = false;
  #problems: Record<Source, Problem[]> = { page: [], engine: [], browser: [] };
  #announce: (problems: Problem[]) => void;
  #actions: NoticeActions;
  #element?: Promise<PreviewNotice>;
  #announced = '[]';
  #shown?: Omit<Notice, 'isTyping'>;
  #isOverLastPage = false;
  #hold?: ReturnType<typeof setTimeout>;

  constructor(announce: (problems: Problem[]) => void, actions: NoticeActions) {
    this.#announce = announce;
    this.#actions = actions;
  }

  /** With `isOverLastPage`, the page's error has left the page before it in the frame. */
  set(source: Source, problems: Problem[], isOverLastPage = false): void {
    if (source === 'page') this.#isOverLastPage = isOverLastPage;
    this.#problems[source] = this.isOwnSite ? problems.map(onOwnSite) : problems;
    this.#publish();
  }

  add(source: Source, problem: Problem): void {
    if (this.#problems[source].length < 20) this.set(source, [...this.#problems[source], problem]);
  }

  noteEdit(changes: FileChanges): void {
    this.typing.noteEdit();
    // A browser's error outlives an edit that only swaps styles. Its fix holds whole files, and would undo that edit.
    const isStale = ({ fix }: Problem) => Object.keys(fix?.changes ?? {}).some((path) => path in changes);
    const { browser } = this.#problems;
    if (browser.some(isStale))
      this.set(
        'browser',
        browser.map((problem) => (isStale(problem) ? { ...problem, fix: undefined } : problem)),
      );
  }

  /** An edit withdraws errors that the next render may find again. Holding them meanwhile keeps them from flickering. */
  async hold(work: () => Promise<void>): Promise<void> {
    const release = () => void (this.#hold === timer && this.release());
    const timer = (this.#hold = setTimeout(release, LONGEST_HOLD_MS));
    await work().finally(release);
  }

  /** Ends a hold early, when an error has been found again anyway. */
  release(): void {
    this.#hold = undefined;
    this.#publish();
  }

  /** Resolves to whether the user agreed. `undefined` withdraws an open question. */
  async ask(question: Question | undefined): Promise<boolean> {
    return (!!question || !!this.#element) && (await this.#show()).ask(question);
  }

  #show(): Promise<PreviewNotice> {
    return (this.#element ??= import('./notice-element.ts').then(({ PreviewNotice }) =>
      document.body.appendChild(new PreviewNotice(this.#actions)),
    ));
  }

  #publish(): void {
    if (this.#hold) return;
    const problems = uniqueProblems(Object.values(this.#problems).flat());
    const isBlocking = this.#problems.page.length > 0;
    const problem = this.#problems.page[0] ?? problems.find(({ severity }) => severity === 'error');
    this.#shown =
      problem && !problem.isOnPage
        ? { problem, isBlocking, isOverPage: !isBlocking || this.#isOverLastPage }
        : undefined;
    this.#present();
    const text = JSON.stringify(problems) + (isBlocking ? '!' : '');
    if (text === this.#announced) return;
    this.#announced = text;
    this.#announce(problems);
  }

  #present(): void {
    const notice = this.#shown && { ...this.#shown, isTyping: this.typing.isActive };
    if (notice || this.#element) void this.#show().then((element) => element.present(notice));
  }
}

export const runOnAppOrigin = (): Question => ({
  title: 'Run this project?',
  message: `This site has no separate origin for projects. Once it runs, this code can read and change all that ${location.host} keeps in this browser, including your saved projects.`,
  hint: 'Read the code first, and run it only if you trust where it came from.',
  yes: 'Run it',
});

export const downloadTarball = (name: string, url: string): Question => ({
  title: `Download ${name} from ${new URL(url).host}?`,
  message: `This project asks for the build of ${name} at ${url}, which is not in this site's registry.`,
  hint: 'That server will see your address, and its code will run in the sandbox, as the project does.',
  yes: 'Download and run',
  no: 'Not now',
});
