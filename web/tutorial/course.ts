import type { Files } from '../../protocol/files.ts';
import { fetchJson } from '../../project/http/fetch-json.ts';
import { changesBetween, withChanges } from '../../project/changes.ts';
import { Emitter } from '../../project/emitter.ts';
import { firstFile } from '../../project/paths.ts';
import { Workspace } from '../../project/workspace.ts';
import { deploymentUrl } from '../sandbox/deployment-url.ts';
import { storedAddress } from '../../project/stored/addresses.ts';
import { TUTORIAL_INDEX, tutorialFile, type TutorialEntry } from '../../project/tutorial/catalog.ts';
import type { CheckResult } from '../../project/tutorial/checks.ts';
import { tutorialFromJson, type Lesson, type Tutorial } from '../../project/tutorial/lessons.ts';
import { checkLive } from './live-checks.ts';
import { Progress } from './progress.ts';

interface CourseEvents {
  change: void;
  /** There is a new `workspace`. */
  workspace: Workspace;
  lesson: Lesson;
  complete: Lesson;
}

async function firstTutorialUrl(): Promise<string> {
  const [first] = (await fetchJson(new URL(TUTORIAL_INDEX, deploymentUrl()).href)) as TutorialEntry[];
  if (!first) throw new Error('This site has no tutorials.');
  return new URL(tutorialFile(encodeURIComponent(first.name)), deploymentUrl()).href;
}

/** One reader's way through a tutorial: the open lesson, its workspace and results, and what is saved. */
export class Course extends Emitter<CourseEvents> {
  readonly tutorial: Tutorial;
  readonly progress: Progress;
  lesson!: Lesson;
  workspace!: Workspace;
  results: CheckResult[] = [];

  #checking?: AbortController;

  /** Without a `src`, it loads the deployment's first tutorial. */
  static async load(src: string): Promise<Course> {
    const url = src ? new URL(src, document.baseURI).href : await firstTutorialUrl();
    const json = await fetchJson(url);
    try {
      const tutorial = tutorialFromJson(json);
      for (const lesson of tutorial.lessons) lesson.stored = storedAddress(lesson.stored, url);
      return new Course(tutorial, new Progress(url.replace(/#.*/, '')));
    } catch (error) {
      throw new Error(`${url} cannot be played. ${(error as Error).message}`, { cause: error });
    }
  }

  constructor(tutorial: Tutorial, progress: Progress) {
    super();
    this.tutorial = tutorial;
    this.progress = progress;
  }

  find(id?: string): Lesson | undefined {
    return this.tutorial.lessons.find((lesson) => lesson.id === id);
  }

  /** Returns the lesson that is `step` places after the open one. A negative `step` counts backwards. */
  neighbour(step: number): Lesson | undefined {
    return this.tutorial.lessons[this.tutorial.lessons.indexOf(this.lesson) + step];
  }

  open(lesson: Lesson): void {
    if (lesson === this.lesson) return;
    // A lesson with nothing to check is done once it has been read.
    if (this.lesson && !this.lesson.checks.length && lesson === this.neighbour(1)) this.#complete();
    this.lesson = lesson;
    this.results = [];
    this.progress.visit(lesson.id);

    const files = withChanges(lesson.start, this.progress.edits(lesson.id));
    const toChange = Object.keys(changesBetween(lesson.start, lesson.solution)).filter((path) => path in files);
    const open = lesson.open ?? toChange[0] ?? firstFile(Object.keys(files)) ?? '';
    const arrived = this.#show(files, [...new Set([open, ...toChange])]);
    this.#checking?.abort();
    const { signal } = (this.#checking = new AbortController());
    // Checking starts only when the new page has arrived. Until then the preview holds the last lesson's page, which
    // might pass this lesson's checks.
    void arrived.then(() => this.#check(signal));
    this.emit('lesson', lesson);
    this.emit('change');
  }

  /** Stops checking, for as long as the player is out of the document. */
  pause(): void {
    this.#checking?.abort();
  }

  resume(): void {
    if (this.#checking?.signal.aborted) void this.#check((this.#checking = new AbortController()).signal);
  }

  /** A sandbox that is up is reused, which is much faster than starting another. */
  async #show(files: Files, tabs: string[]): Promise<void> {
    const { title, path = '/' } = this.lesson;
    const { workspace } = this;
    if (!workspace?.sandbox) {
      this.workspace = new Workspace({ files, title, path, open: tabs[0] }, tabs);
      this.workspace.on('files', () => this.#save());
      this.#followProblems(this.workspace);
      return this.emit('workspace', this.workspace);
    }
    const { sandbox } = workspace;
    workspace.replaceFiles(files);
    Object.assign(workspace, { tabs, path });
    workspace.openFile(tabs[0]);
    workspace.configure({ title });
    await Promise.allSettled([sandbox.clearCookies(), sandbox.navigate(path)]);
  }

  /** A failed check names the project's error, which can change while the check's own result stays the same. */
  #followProblems(workspace: Workspace): void {
    let { problems } = workspace;
    workspace.on('change', () => {
      if (problems === workspace.problems) return;
      problems = workspace.problems;
      this.emit('change');
    });
  }

  #save(): void {
    this.progress.saveEdits(this.lesson.id, changesBetween(this.lesson.start, this.workspace.files));
    this.emit('change');
  }

  #check(signal: AbortSignal): Promise<void> {
    return checkLive(this.lesson, this.workspace, signal, (results) => {
      this.results = results;
      if (results.every(({ state }) => state === 'passed')) this.#complete();
      this.emit('change');
    });
  }

  #complete(): void {
    if (this.progress.isDone(this.lesson.id)) return;
    this.progress.finish(this.lesson.id);
    this.emit('complete', this.lesson);
  }
}
