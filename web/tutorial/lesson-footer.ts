import { css, html, nothing } from 'lit';
import { ArrowRight, ChevronDown, ChevronUp } from 'lucide-static';
import { changesBetween } from '../../project/changes.ts';
import { icon } from '../ui/icon.ts';
import { checkList, checkStatus, passedCount } from './check-list.ts';
import type { Course } from './course.ts';

interface FooterOptions {
  /** Folds the checks into one line among the buttons, for a small screen. */
  compact: boolean;
  checksShown: boolean;
  solutionShown: boolean;
  toggleChecks(): unknown;
  toggleSolution(): unknown;
  goOn(): unknown;
}

/** A lesson's checks, and the buttons for its solution and for the next lesson. */
export function lessonFooter(course: Course, options: FooterOptions) {
  const { compact, checksShown, solutionShown } = options;
  const { start, solution, checks } = course.lesson;
  const hasSolution = Object.keys(changesBetween(start, solution)).length > 0;
  const solved = passedCount(course) === checks.length;
  const solutionLabel = solutionShown ? 'Hide solution' : 'Show solution';
  // A button hides the roles of what it holds, so the status that is announced is a second, invisible one.
  const toggle = html`<button class="checks-button" aria-expanded=${checksShown} @click=${options.toggleChecks}>
      <span class="truncate ${solved ? 'solved' : ''}">${checkStatus(course)}</span>
      ${icon(checksShown ? ChevronDown : ChevronUp)}
    </button>
    <span class="visually-hidden" role="status">${passedCount(course)} of ${checks.length} passed</span>`;
  return html`${checkList(course, { withStatus: !compact, isHidden: compact && !checksShown })}
    <div class="footer">
      ${compact && checks.length ? toggle : nothing}
      <button
        class="outlined solution"
        aria-label=${solutionLabel}
        ?hidden=${!hasSolution}
        @click=${options.toggleSolution}
      >
        ${compact ? 'Solution' : solutionLabel}
      </button>
      <button class="next ${solved ? 'primary' : 'outlined'}" ?hidden=${!course.neighbour(1)} @click=${options.goOn}>
        Continue ${compact ? nothing : icon(ArrowRight)}
      </button>
    </div>`;
}

export const lessonFooterStyles = css`
  .footer {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 10px 24px;
    border-top: 1px solid var(--orrery-border);
    background: var(--orrery-surface);
  }
  .footer .next {
    margin-left: auto;
  }
  .dock {
    position: relative;
    grid-row: 4;
  }
  .dock .footer {
    gap: 6px;
    padding: 5px 10px 5px 6px;
  }
  .dock .footer button {
    min-height: 34px;
  }
  .dock .checks {
    max-height: 40cqh;
    padding: 4px 16px;
  }
  .checks-button {
    flex: 1;
    justify-content: start;
    min-width: 0;
    font-weight: 600;
  }
`;
