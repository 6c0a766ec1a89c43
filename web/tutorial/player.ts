import { html, nothing } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { announce } from '../embed/announce.ts';
import { failureNotice, guestTheme, noticeStyles } from '../embed/guest-theme.ts';
import '../embed/panes.ts';
import type { ErrorDetail, View } from '../embed/shell.ts';
import { placementFault } from '../../project/paths.ts';
import '../stored/stored-page.ts';
import { StyledElement } from '../ui/controls.ts';
import { emit } from '../ui/emit.ts';
import '../ui/split.ts';
import { renderOnChange } from '../ui/subscription.ts';
import { checkListStyles } from './check-list.ts';
import { contents, contentsStyles } from './contents.ts';
import { Course } from './course.ts';
import { lessonFooter, lessonFooterStyles } from './lesson-footer.ts';
import './lesson-text.ts';
import type { Lesson } from '../../project/tutorial/lessons.ts';
import { playerHeader, sideTabs, type Side } from './player-bars.ts';
import { playerStyles } from './player-styles.ts';
import type { LessonDetail, OrreryTutorial } from './tutorial-element.ts';

/** Below this many pixels, the text and the playground take turns. */
const NARROW = 720;
/** Below this many pixels of height, as on a phone that lies on its side, the checks are folded too. */
const LOW = 480;

/** What `<orrery-tutorial>` shows once it has loaded. It reads its options from that element. */
@customElement('orrery-tutorial-view')
export class Player extends StyledElement implements View {
  static override styles = [
    guestTheme,
    noticeStyles,
    playerStyles,
    checkListStyles,
    lessonFooterStyles,
    contentsStyles,
  ];

  owner!: OrreryTutorial;
  @property({ attribute: false }) running = false;

  @state() private course?: Course;
  @state() private failure?: string;
  @state() private narrow = false;
  @state() private low = false;
  /** Which side a narrow player shows. */
  @state() private side: Side = 'start';
  @state() private contentsShown = false;
  @state() private solutionShown = false;
  @state() private checksShown = false;

  #src?: string;
  #hasDiff = false;
  #resizes = new ResizeObserver(([{ contentRect }]) => {
    this.narrow = contentRect.width < NARROW;
    this.low = contentRect.height < LOW;
  });
  #followHash = () => this.#open(this.#lessonInUrl(this.course));

  constructor() {
    super();
    renderOnChange(this, () => this.course);
  }

  override connectedCallback() {
    super.connectedCallback();
    this.#resizes.observe(this);
    addEventListener('hashchange', this.#followHash);
    this.course?.resume();
  }

  override disconnectedCallback() {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    removeEventListener('hashchange', this.#followHash);
    this.course?.pause();
  }

  override willUpdate() {
    if (this.owner.src !== this.#src) void this.#load();
    else this.#open(this.course?.find(this.owner.lesson));
  }

  async #load() {
    const { owner } = this;
    const src = (this.#src = owner.src);
    this.course?.pause();
    this.course = this.failure = undefined;
    try {
      const course = await Course.load(src);
      if (src !== this.#src) return;
      const detail = ({ id, title }: Lesson): LessonDetail => ({ id, title, tutorial: course.tutorial.title });
      course.on('workspace', (workspace) => announce(owner, workspace));
      course.on('lesson', (lesson) => emit(owner, 'lesson', detail(lesson)));
      course.on('complete', (lesson) => emit(owner, 'complete', detail(lesson)));
      const wanted = this.#lessonInUrl(course) ?? course.find(owner.lesson) ?? course.find(course.progress.current);
      this.course = course;
      this.#open(wanted ?? course.tutorial.lessons[0]);
    } catch (error) {
      if (src !== this.#src) return;
      this.failure = (error as Error).message;
      emit<ErrorDetail>(owner, 'error', { message: this.failure });
    }
  }

  #lessonInUrl(course?: Course): Lesson | undefined {
    if (!this.owner.hash) return;
    return course?.tutorial.lessons.find(({ id }) => `#${encodeURIComponent(id)}` === location.hash);
  }

  #open(lesson?: Lesson) {
    const { course, owner } = this;
    if (!course || !lesson || lesson === course.lesson) return;
    // Opening the first lesson adds no history entry. It also leaves an existing fragment alone, which may mean
    // something else to the page.
    if (owner.hash && this.#lessonInUrl(course) !== lesson && (course.lesson || !location.hash)) {
      const url = Object.assign(new URL(location.href), { hash: lesson.id });
      history[course.lesson ? 'pushState' : 'replaceState'](history.state, '', url);
    }
    this.solutionShown = this.contentsShown = this.checksShown = false;
    this.side = 'start';
    owner.lesson = lesson.id;
    course.open(lesson);
  }

  /**
   * Opens a lesson and moves the focus to its text. This is for controls that disappear with the old lesson, where the
   * focus would otherwise be lost.
   */
  #read = async (lesson?: Lesson) => {
    this.#open(lesson);
    this.contentsShown = false;
    await this.updateComplete;
    this.renderRoot.querySelector<HTMLElement>('orrery-lesson-text')?.focus();
  };

  override render() {
    const { course, failure, narrow } = this;
    if (!course) return html`<div class="root">${failure ? failureNotice(failure, () => this.#load()) : nothing}</div>`;
    const { lesson, workspace } = course;
    return html`<div class="root">
      ${this.#renderHeader(course)} ${narrow ? sideTabs(course, this.side, (side) => (this.side = side)) : nothing}
      <orrery-split label="Resize lesson and playground" position="40" .only=${narrow ? this.side : undefined}>
        <div slot="start" class="reading" @keydown=${this.#closeContents}>
          ${this.contentsShown ? contents(course, this.owner.hash, this.#read) : this.#renderLesson(course)}
        </div>
        <orrery-embed-panes
          slot="end"
          layout="stacked"
          tree
          exportparts="toolbar, tabs, editor, preview, address-bar, console"
          .workspace=${workspace}
          .original=${lesson.start}
          .marks=${lesson}
          .running=${this.running}
          .trusted=${!this.owner.untrusted}
          .stored=${lesson.stored}
          .onDemand=${this.owner.loading === 'demand'}
          .covered=${this.solutionShown}
        >
          ${this.solutionShown ? this.#renderSolution(course) : nothing}
        </orrery-embed-panes>
      </orrery-split>
      ${narrow || this.low ? this.#renderDock(course) : nothing}
    </div>`;
  }

  #renderHeader(course: Course) {
    return playerHeader(course, {
      narrow: this.narrow,
      contentsShown: this.contentsShown,
      open: (lesson) => this.#open(lesson),
      onKey: (event) => this.#closeContents(event),
      toggleContents: () => {
        this.contentsShown = !this.contentsShown;
        this.side = 'start';
      },
    });
  }

  #closeContents({ key }: KeyboardEvent) {
    if (key !== 'Escape' || !this.contentsShown) return;
    this.contentsShown = false;
    this.renderRoot.querySelector<HTMLElement>('.contents-button')!.focus({ preventScroll: true });
  }

  #renderLesson(course: Course) {
    const { lesson, workspace } = course;
    const openFile = ({ detail }: CustomEvent<string>) => {
      // The text may name a file that the reader is to write.
      if (!placementFault(workspace.paths, detail)) workspace.create(detail);
      workspace.openFile(detail);
      this.solutionShown = false;
      this.side = 'end';
    };
    return html`<orrery-lesson-text
        part="lesson"
        tabindex="0"
        .lesson=${lesson}
        @file-open=${openFile}
        @lesson-open=${({ detail }: CustomEvent<string>) => this.#read(course.find(decodeURIComponent(detail)))}
      ></orrery-lesson-text>
      ${this.narrow || this.low ? nothing : this.#renderFooter(course, false)}`;
  }

  /** On a small screen, the footer stays below both the text and the playground. It makes way for a keyboard. */
  #renderDock(course: Course) {
    const isHidden = this.contentsShown || (this.narrow && this.low && this.side === 'end');
    return html`<div class="dock" ?hidden=${isHidden}>${this.#renderFooter(course, true)}</div>`;
  }

  #renderFooter(course: Course, compact: boolean) {
    return lessonFooter(course, {
      compact,
      checksShown: this.checksShown,
      solutionShown: this.solutionShown,
      toggleChecks: () => (this.checksShown = !this.checksShown),
      toggleSolution: () => this.#toggleSolution(),
      goOn: () => this.#read(course.neighbour(1)),
    });
  }

  async #toggleSolution() {
    this.#hasDiff = await import('./solution-diff.ts').then(Boolean, () => false);
    this.solutionShown = !this.solutionShown;
    if (this.solutionShown) this.side = 'end';
  }

  #renderSolution({ lesson, workspace }: Course) {
    if (!this.#hasDiff) return failureNotice('The solution could not be downloaded. Reload the page.');
    const close = () => {
      this.solutionShown = false;
      this.renderRoot.querySelector<HTMLElement>('.solution')?.focus({ preventScroll: true });
    };
    const apply = () => {
      workspace.replaceFiles(lesson.solution);
      close();
    };
    return html`<orrery-solution-diff
      .files=${workspace.files}
      .solution=${lesson.solution}
      .open=${workspace.open}
      @apply=${apply}
      @dismiss=${close}
    ></orrery-solution-diff>`;
  }
}
