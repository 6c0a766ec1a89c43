/** Tells the element's owner. The event does not bubble, so it never leaks into a page that embeds us. */
export function emit<Detail>(element: EventTarget, type: string, detail?: Detail): void {
  element.dispatchEvent(new CustomEvent(type, { detail }));
}
