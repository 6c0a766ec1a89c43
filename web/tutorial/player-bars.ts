// The bars at the top of the player.
import { html, nothing } from 'lit';
import { ChevronLeft, ChevronRight, List } from 'lucide-static';
import { deploymentUrl } from '../sandbox/deployment-url.ts';
import { icon, iconButton } from '../ui/icon.ts';
import { mark } from '../ui/mark.ts';
import '../ui/tabs.ts';
import { passedCount } from './check-list.ts';
import type { Course } from './course.ts';
import type { Lesson } from '../../project/tutorial/lessons.ts';

/** The lesson's text is at the start, and the playground at the end. */
export type Side = 'start' | 'end';

interface Header {
  narrow: boolean;
  contentsShown: boolean;
  open(lesson?: Lesson): void;
  toggleContents(): void;
  onKey(event: KeyboardEvent): void;
}

export function playerHeader(course: Course, { narrow, contentsShown, open, toggleContents, onKey }: Header) {
  const { tutorial, lesson, progress } = course;
  const step = (label: string, svg: string, to?: Lesson) => iconButton(label, svg, () => open(to), { disabled: !to });
  return html`<div class="header" @keydown=${onKey}>
    <a class="button home" href=${deploymentUrl().href} target="_blank" rel="noopener" aria-label="Orrery playground"
      >${mark()}</a
    >
    ${narrow ? nothing : html`<strong class="title truncate">${tutorial.title}</strong>`}
    ${step('Previous lesson', ChevronLeft, course.neighbour(-1))}
    ${step('Next lesson', ChevronRight, course.neighbour(1))}
    <button class="outlined contents-button" aria-expanded=${contentsShown} @click=${toggleContents}>
      ${icon(List)}<span class="visually-hidden">Contents:</span>
      <span class="muted">${tutorial.lessons.indexOf(lesson) + 1}/${tutorial.lessons.length}</span>
      <span class="truncate">${lesson.title}</span>
    </button>
    ${progress.saved ? nothing : html`<span class="unsaved" role="status">Progress cannot be saved here</span>`}
  </div>`;
}

/** Lets the reader of a narrow player choose which side it shows. */
export function sideTabs(course: Course, side: Side, select: (side: Side) => void) {
  const total = course.lesson.checks.length;
  return html`<orrery-tabs
    class="views"
    label="View"
    .tabs=${[
      { id: 'start', label: 'Lesson', badge: total && `${passedCount(course)}/${total}` },
      { id: 'end', label: 'Playground' },
    ]}
    .selected=${side}
    @tab-select=${({ detail }: CustomEvent<Side>) => select(detail)}
  ></orrery-tabs>`;
}
