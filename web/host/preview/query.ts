import { spacedText } from '../../../protocol/spaced-text.ts';
import type { ElementInfo } from '../../../protocol/reports.ts';

const MOST_ELEMENTS = 1000;

export function queryElements(
  page: Document | undefined,
  selector: string,
  styles: string[] = [],
  spaced = false,
): ElementInfo[] {
  return [...(page?.querySelectorAll(selector) ?? [])].slice(0, MOST_ELEMENTS).map((element) => ({
    text: element.textContent.replace(/\s+/g, ' ').trim(),
    ...(spaced && { spacedText: spacedText(element) }),
    attributes: Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    styles: Object.fromEntries(
      styles.map((name) => [name, page!.defaultView!.getComputedStyle(element).getPropertyValue(name)]),
    ),
  }));
}
