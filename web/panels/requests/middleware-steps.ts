import { css, html, nothing } from 'lit';
import { ArrowLeft, ArrowRight, FileCode } from 'lucide-static';
import type { MiddlewareStep, RequestRecord } from '../../../protocol/reports.ts';
import type { Workspace } from '../../../project/workspace.ts';
import { engineButton } from '../../ui/engine-button.ts';
import { icon } from '../../ui/icon.ts';
import { statusCode } from '../parts.ts';
import { renderValue } from '../value.ts';

const ICONS = { in: ArrowRight, route: FileCode, out: ArrowLeft };
const ACTIONS = { redirect: 'redirected to', rewrite: 'rewrote to', answer: 'answered', throw: 'threw' };
const MIDDLEWARE_FILE = /(^|\/)middleware(\/index)?\.m?[jt]s$/;
const DEEPEST_INDENT = 8;

function renderStep({ name, direction, depth, locals, status, action }: MiddlewareStep, isSame: boolean) {
  return html`<li>
    <span class="who" style="padding-left: ${12 * Math.min(DEEPEST_INDENT, Number(depth))}px">
      <span class="muted" role="img" aria-label=${direction}>${icon(ICONS[direction] ?? FileCode)}</span>
      <span>${name}</span> ${status ? statusCode(status) : nothing}
    </span>
    <div class="grow">
      ${action ? html`<span class="tag ${action.kind === 'throw' ? 'bad' : 'note'}">${ACTIONS[action.kind]} ${action.target}</span>` : nothing}
      ${locals && !isSame ? html`<span class="muted">locals</span> ${renderValue(locals)}` : nothing}
    </div>
  </li>`;
}

/** Draws a request's way through the middleware. `locals` is shown after each step that changed it. */
export function renderSteps({ middleware }: RequestRecord, workspace: Workspace) {
  if (!middleware.length) {
    const isUntraced =
      workspace.settings.engine === 'exact' && workspace.paths.some((path) => MIDDLEWARE_FILE.test(path));
    return isUntraced
      ? html`<h2>Middleware</h2>
          <p class="untraced muted">
            The exact engine runs middleware, but does not list its steps. ${engineButton(workspace, 'fast')}
          </p>`
      : nothing;
  }
  let before = '';
  return html`<h2>Middleware</h2>
    <ol class="steps mono" aria-label="Middleware">
      ${middleware.map((step) => {
        const previous = before;
        if (step.locals) before = JSON.stringify(step.locals);
        return renderStep(step, before === previous);
      })}
    </ol>`;
}

export const stepStyles = css`
  .steps {
    --icon-size: 13px;
    display: grid;
    grid-template-columns: fit-content(50%) 1fr;
    gap: 1px 16px;
  }
  .untraced {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 12px;
    margin: 0;
  }
  .steps li {
    display: grid;
    grid-column: span 2;
    grid-template-columns: subgrid;
    align-items: start;
  }
  .who {
    display: flex;
    align-items: center;
    gap: 6px;
    overflow-wrap: anywhere;
  }
  .who [role='img'] {
    display: flex;
  }
  .who .status {
    flex: none;
  }
  .steps .tag {
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
`;
