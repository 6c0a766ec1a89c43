import type { Attributes } from './shell.ts';

function accessors(attribute: string, type: Attributes[string]): PropertyDescriptor & ThisType<HTMLElement> {
  return {
    get() {
      const value = this.getAttribute(attribute);
      if (type === 'flag') return value !== null;
      if (type === 'text') return value ?? '';
      return type.find((choice) => choice === value) ?? type[0];
    },
    set(value: unknown) {
      if (type === 'flag') this.toggleAttribute(attribute, Boolean(value));
      else if (value === null || value === undefined) this.removeAttribute(attribute);
      else this.setAttribute(attribute, String(value));
    },
  };
}

/** Does nothing where there is no DOM, or where another copy of the script came first. */
export function defineElement(tag: string, element: CustomElementConstructor, attributes: Attributes): void {
  if (!globalThis.customElements || customElements.get(tag)) return;
  for (const [attribute, type] of Object.entries(attributes)) {
    const property = attribute.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    Object.defineProperty(element.prototype, property, accessors(attribute, type));
  }
  customElements.define(tag, Object.assign(element, { observedAttributes: Object.keys(attributes) }));
}

/** `addEventListener`, for an element whose events are `Events`. */
export interface Listening<Events> {
  <Type extends keyof Events>(
    type: Type,
    listener: (event: Events[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
}
