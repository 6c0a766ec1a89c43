import type { Files } from '../../protocol/files.ts';
import type { Workspace } from '../../project/workspace.ts';
import { spacedText } from '../../protocol/spaced-text.ts';
import { runCheck, type CheckResult, type SelectElements } from '../../project/tutorial/checks.ts';
import type { Check } from '../../project/tutorial/format.ts';
import type { Lesson } from '../../project/tutorial/lessons.ts';

/** A parsed document runs no script and loads nothing. */
const selectInBrowser: SelectElements = (source, type, selector) => {
  const parsed = new DOMParser().parseFromString(source, type);
  return [...parsed.querySelectorAll(selector)].map((element) => ({
    text: element.textContent,
    spacedText: spacedText(element),
    attributes: Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    styles: {},
  }));
};

/** A page's scripts can change it at any time without telling anyone, so the preview is looked at again and again. */
const LOOK_MS = 400;

export const pageToCheck = (check: Check, lesson: Lesson): string => check.page ?? lesson.path ?? '/';

/** Keeps a lesson's results up to date until `signal` aborts. Requests are repeated only after an edit. */
export async function checkLive(
  lesson: Lesson,
  workspace: Workspace,
  signal: AbortSignal,
  report: (results: CheckResult[]) => void,
): Promise<void> {
  let results: CheckResult[] = [];
  /** The files that each result was found with. */
  const checked: Files[] = [];

  while (lesson.checks.length && !signal.aborted) {
    const { sandbox, files } = workspace;
    if (sandbox && !document.hidden) {
      const next: CheckResult[] = [];
      for (const [index, check] of lesson.checks.entries()) {
        const isCurrent = checked[index] === files;
        let result = results[index];
        if (!check.request || !isCurrent) {
          const found = await runCheck(check, sandbox, pageToCheck(check, lesson), workspace.page, selectInBrowser);
          const looked = found.state === 'passed' || found.state === 'failed';
          if (looked) checked[index] = files;
          // The last result is kept while the page reloads. It is also kept while the reader is on another page, as
          // long as nothing has been edited.
          if (looked || !result || (found.state === 'elsewhere' && !isCurrent)) result = found;
        }
        next.push(result);
      }
      if (signal.aborted) return;
      if (workspace.sandbox !== sandbox) checked.length = 0;
      else if (JSON.stringify(next) !== JSON.stringify(results)) report((results = next));
    }
    await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
  }
}
