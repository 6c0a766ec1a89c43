import { css, html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { Circle, CircleCheck, CircleDashed } from 'lucide-static';
import { baseName } from '../../project/paths.ts';
import { icon } from '../ui/icon.ts';
import type { CheckResult } from '../../project/tutorial/checks.ts';
import type { Course } from './course.ts';
import { pageToCheck } from './live-checks.ts';

const looks: Record<CheckResult['state'], [svg: string, label: string]> = {
  pending: [CircleDashed, 'Checking'],
  elsewhere: [CircleDashed, 'Not checked'],
  failed: [Circle, 'Not yet'],
  passed: [CircleCheck, 'Passed'],
};

/** Text in which backticks mark code. */
const withCode = (text: string) =>
  text.split('`').map((part, index) => (index % 2 ? html`<code>${part}</code>` : part));

export const passedCount = ({ results }: Course): number => results.filter(({ state }) => state === 'passed').length;

export function checkStatus(course: Course): string {
  const [passed, total] = [passedCount(course), course.lesson.checks.length];
  return passed === total ? 'All checks pass' : `${passed} of ${total} ${total === 1 ? 'check passes' : 'checks pass'}`;
}

/** A status of 500 tells a learner nothing, so the error behind it is named instead. */
function finding(found: string | undefined, { problems }: Course['workspace']) {
  const error = found?.endsWith(' answered 500.') && problems.find(({ severity }) => severity === 'error');
  if (!error) return found;
  const place = error.location ? ` in ${baseName(error.location.file)}` : '';
  return withCode(`There is an error${place}: ${error.message.split('\n')[0]}`);
}

export function checkList(course: Course, { withStatus, isHidden }: { withStatus: boolean; isHidden: boolean }) {
  const { lesson, results, workspace } = course;
  const [passed, total] = [passedCount(course), lesson.checks.length];
  if (!total) return nothing;
  const items = lesson.checks.map((check, index) => {
    const { state, found } = results[index] ?? { state: 'pending' };
    const [svg, label] = looks[state];
    const path = pageToCheck(check, lesson);
    const visit = () => workspace.sandbox?.navigate(path).catch(() => {});
    const title = html`<span class="visually-hidden">${label}: </span>${withCode(check.title)}`;
    const way = html`<p><button class="outlined" @click=${visit}>Preview ${path}</button></p>`;
    // Hints share a name, so one at a time is open, which leaves room for the lesson.
    const body =
      state === 'failed'
        ? html`<details name="hint">
            <summary>${title} <span class="more">Hint</span></summary>
            <p>${withCode(check.hint)}</p>
            <p class="found">${finding(found, workspace)}</p>
          </details>`
        : html`<div>${title}${state === 'elsewhere' ? way : nothing}</div>`;
    return html`<li data-state=${state}>${icon(svg)}${body}</li>`;
  });
  const status = html`<div role="status" class=${passed === total ? 'solved' : ''}>${checkStatus(course)}</div>`;
  return html`<div class="checks" part="checks" role="group" aria-label="Checks" tabindex="0" ?hidden=${isHidden}>
    ${withStatus ? status : nothing}
    <ul>
      ${keyed(lesson, items)}
    </ul>
  </div>`;
}

export const checkListStyles = css`
  .checks {
    position: relative;
    flex: none;
    max-height: 42%;
    padding: 12px 24px 4px;
    overflow-y: auto;
    border-top: 1px solid var(--orrery-border);
    background: var(--orrery-surface);
  }
  .checks [role='status'] {
    font-weight: 600;
  }
  .checks ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .checks li {
    display: flex;
    gap: 8px;
    margin: 8px 0;
    overflow-wrap: anywhere;
  }
  .checks .icon {
    margin-top: 1px;
    color: var(--orrery-muted);
  }
  .solved,
  .checks [data-state='passed'] .icon {
    color: var(--orrery-success);
  }
  .checks summary {
    display: block;
    outline-offset: 2px;
    cursor: pointer;
  }
  .checks .more {
    margin-left: 4px;
    color: var(--orrery-accent);
    font-size: 12px;
  }
  .checks [open] .more {
    display: none;
  }
  .checks p {
    margin: 2px 0 0;
    font-size: 12.5px;
  }
  .checks .found {
    color: var(--orrery-muted);
    font-size: 12px;
  }
  .checks [open] summary {
    font-weight: 500;
  }
  .checks code {
    padding: 0 3px;
    border-radius: 4px;
    background: var(--orrery-hover);
    font-size: 12px;
    font-variant-ligatures: none;
  }
`;
