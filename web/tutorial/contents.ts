import { css, html, nothing } from 'lit';
import { CircleCheck } from 'lucide-static';
import { icon } from '../ui/icon.ts';
import type { Course } from './course.ts';
import type { Lesson } from '../../project/tutorial/lessons.ts';

/** With `linked`, the page's fragment names the lesson, so each entry is a link that can be copied. */
export function contents(course: Course, linked: boolean, open: (lesson: Lesson) => void) {
  const { tutorial, progress } = course;
  const entries = tutorial.lessons.map((lesson, index) => {
    const current = lesson === course.lesson ? 'step' : nothing;
    const label = html`<span class="number muted">${index + 1}</span
      ><span class="truncate">${lesson.title}</span>
      ${progress.isDone(lesson.id) ? html`${icon(CircleCheck)}<span class="visually-hidden">(done)</span>` : nothing}`;
    const click = (event: MouseEvent) => {
      if (linked && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
      event.preventDefault();
      open(lesson);
    };
    return linked
      ? html`<li><a class="button" href="#${lesson.id}" aria-current=${current} @click=${click}>${label}</a></li>`
      : html`<li><button aria-current=${current} @click=${click}>${label}</button></li>`;
  });
  const done = tutorial.lessons.filter(({ id }) => progress.isDone(id)).length;
  return html`<div class="contents" role="group" aria-label="Contents">
    <h2>${tutorial.title}</h2>
    <p class="muted">${tutorial.description} ${done} of ${tutorial.lessons.length} lessons done.</p>
    <ol>
      ${entries}
    </ol>
  </div>`;
}

export const contentsStyles = css`
  .contents {
    position: relative;
    flex: 1;
    padding: 20px 14px;
    overflow-y: auto;
  }
  .contents :is(h2, p) {
    margin: 0 10px 8px;
  }
  .contents ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .contents li > * {
    display: flex;
    justify-content: start;
    gap: 10px;
    width: 100%;
    min-height: 34px;
    font-size: 14px;
  }
  .contents li > [aria-current] {
    background: var(--orrery-selected);
  }
  .contents .number {
    min-width: 2ch;
    text-align: right;
  }
  .contents .icon {
    margin-left: auto;
    color: var(--orrery-success);
  }
`;
