import type { ElementInfo } from '../../../protocol/reports.ts';

const MOST_ELEMENTS = 1000;

export function queryElements(page: Document | undefined, selector: string, styles: string[] = []): ElementInfo[] {
  return [...(page?.querySelectorAll(selector) ?? [])].slice(0, MOST_ELEMENTS).map((element) => ({
    text: element.textContent.replace(/\s+/g, ' ').trim(),
    attributes: Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    styles: Object.fromEntries(
      styles.map((name) => [name, page!.defaultView!.getComputedStyle(element).getPropertyValue(name)]),
    ),
  }));
}
